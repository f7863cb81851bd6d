using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Streaming;

// The three ways to share a run out among threads. Each takes as much off the committing thread as the chain allows.
internal sealed partial class RecordRun
{
    public override Batch CreateBatch()
    {
        if (_plan.CanMerge && _fold is { TakesFolds: true })
            return new FoldingBatch(this);
        return CreateEncoder() is { } encoder ? new EncodingBatch(this, encoder) : new PassingBatch(this);
    }

    private ItemEncoder? CreateEncoder() => _plan.CanMerge && _fold is null ? _writer.CreateEncoder() : null;

    /// <summary>Counts its records, and tells the watch on a caller's code whether it is working ahead.</summary>
    private abstract class RunBatch(RecordRun run) : Batch
    {
        public override bool CanCommit => !run._watch.NeedsOneThread;

        // A caller's code gets a copy of each record.
        public override bool TakesBlocks => !run._isTooLargeForBlocks && !run._watch.WasReached;

        protected RecordRun Run => run;

        /// <summary>How many records it has had before the one in hand.</summary>
        protected int Count { get; private set; }

        /// <summary>Where the records go.</summary>
        protected Sink Head { get; set; } = null!;

        public override void Begin()
        {
            run._watch.WatchThisThread(isAheadOfTurn: true);
            Count = 0;
        }

        public override void Add(Value record, int position)
        {
            Head.Add(run.CopyIfWatched(record));
            Count++;
        }

        public override void Add(RecordBlock block, int count)
        {
            try
            {
                Head.AddBlock(block, RecordBlock.FirstRows(count));
            }
            catch (InsufficientMemoryException)
            {
                run._isTooLargeForBlocks = true;
                throw;
            }

            Count += count;
        }

        public sealed override bool Commit()
        {
            run._watch.WatchThisThread(isAheadOfTurn: false);
            var wantsMore = CommitWork();
            run._count += Count;
            return wantsMore;
        }

        protected abstract bool CommitWork();
    }

    /// <summary>Runs the whole chain and writes the output's bytes.</summary>
    private sealed class EncodingBatch : RunBatch
    {
        // A program whose output dwarfs its input is left to one thread, which holds none of it.
        private const int MostBytes = 16 << 20;

        private readonly ItemEncoder _encoder;

        public EncodingBatch(RecordRun run, ItemEncoder encoder)
            : base(run)
        {
            _encoder = encoder;
            Head = Chain.Connect(run._plan.Items, new Outlet(Encode, Encode), ItemSource.Stream);
        }

        public override void Begin()
        {
            base.Begin();
            _encoder.Clear();
        }

        protected override bool CommitWork()
        {
            _encoder.Commit();
            return true;
        }

        private void Encode(Value item)
        {
            _encoder.Add(item);
            CheckSize();
        }

        private void Encode(RecordBlock block, ReadOnlySpan<int> rows)
        {
            _encoder.AddBlock(block, rows);
            CheckSize();
        }

        private void CheckSize()
        {
            if (_encoder.Size > MostBytes)
                throw new InsufficientMemoryException();
        }
    }

    /// <summary>Folds its own records, to be merged with the fold of those before.</summary>
    private sealed class FoldingBatch(RecordRun run) : RunBatch(run)
    {
        private Fold? _fold;

        public override bool CanCommit => base.CanCommit && Run._fold!.TakesFolds;

        public override void Begin()
        {
            base.Begin();
            if (_fold?.TryClear() == true)
                return;
            _fold = Run._plan.OpenEnd(ItemSource.Stream);
            Head = Chain.Connect(Run._plan.Items, _fold, ItemSource.Stream);
        }

        protected override bool CommitWork()
        {
            Run._fold!.Merge(_fold!);
            return true;
        }
    }

    /// <summary>
    /// Runs the leading stages that need no order, and leaves their results for the committing thread.
    /// </summary>
    private sealed class PassingBatch : RunBatch
    {
        // As for an output that dwarfs its input.
        private const int MostItems = 1 << 18;

        private readonly List<Passed> _passed = [];
        private readonly DropTest? _dropTest;
        private Passed _current;

        // The block that is being worked on, if the items come from one.
        private RecordBlock? _block;

        // How many of the last items wait for the test's answer.
        private int _untested;

        public PassingBatch(RecordRun run)
            : base(run)
        {
            Head = Chain.Connect(run._plan.Shared, new Outlet(Pass, Pass), ItemSource.Stream);
            _dropTest = run._ordered[0].CreateDropTest();
        }

        public override bool KeepsRecords => true;

        // An item's own objects take as much as four of its children do.
        public override long HeldValues => _passed is [var first, ..] ? _passed.Count * (4L + first.Item.Count) : 0;

        public override bool IsWorthReusing => Run.CreateEncoder() is null;

        public override void Begin()
        {
            base.Begin();
            DropRepeats();
            _passed.Clear();
        }

        public override void Add(Value record, int position)
        {
            _block = null;
            _current = new(record, Count, position, ItemsBefore: 0, Item: default);
            base.Add(record, position);
        }

        public override void Add(RecordBlock block, int count)
        {
            _block = block;
            _current = _current with { Index = -1 };
            base.Add(block, count);
        }

        protected override bool CommitWork()
        {
            foreach (var passed in _passed)
            {
                Position = passed.Position;
                try
                {
                    if (!Run._ordered[0].Add(passed.Item))
                        return false;
                }
                catch (ReshapeDataException error)
                {
                    ThrowFromRecord(error, passed);
                    throw;
                }
            }
            return true;
        }

        private void Keep(Value item)
        {
            if (_block is { RowInHand: var row } block && _current.Index != Count + row)
                _current = new(
                    block.RecordToCopy(row),
                    Count + row,
                    block.Positions[row],
                    ItemsBefore: 0,
                    Item: default
                );
            _passed.Add(_current with { Item = item });
            if (_passed.Count > MostItems)
                throw new InsufficientMemoryException();
            _current = _current with { ItemsBefore = _current.ItemsBefore + 1 };
        }

        private void Pass(RecordBlock block, ReadOnlySpan<int> rows)
        {
            DropRepeats();
            Span<bool> isDropped = stackalloc bool[DropTest.MostItems];
            if (_dropTest is not null && !Run._watch.WasReached)
            {
                _dropTest.AddBlock(block, rows);
                _dropTest.Decide(isDropped);
            }

            for (var i = 0; i < rows.Length; i++)
            {
                block.Source.RowInHand = rows[i];
                if (!isDropped[i])
                    Keep(block.Record(rows[i]));
            }
        }

        private void Pass(Value item)
        {
            Keep(item);

            // The test works out a key a second time, which a caller's function would notice.
            if (_dropTest is null || Run._watch.WasReached)
                return;
            _dropTest.Add(item);
            if (++_untested == DropTest.MostItems)
                DropRepeats();
        }

        private void DropRepeats()
        {
            Span<bool> isDropped = stackalloc bool[DropTest.MostItems];
            _dropTest?.Decide(isDropped);

            var untested = CollectionsMarshal.AsSpan(_passed)[^_untested..];
            var kept = 0;
            for (var i = 0; i < untested.Length; i++)
            {
                if (!isDropped[i])
                    untested[kept++] = untested[i];
            }
            CollectionsMarshal.SetCount(_passed, _passed.Count - _untested + kept);
            _untested = 0;
        }

        // An error gets its place as it goes back up through the stages that made the item, so they are run again.
        private void ThrowFromRecord(ReshapeDataException error, Passed passed)
        {
            var itemsBefore = passed.ItemsBefore;
            var failing = new Outlet(_ =>
            {
                if (itemsBefore-- == 0)
                    ExceptionDispatchInfo.Throw(error);
            });
            Run.Add(
                Chain.Connect(Run._plan.Shared, failing, ItemSource.Stream),
                passed.Record,
                Run._count + passed.Index
            );
        }

        /// <summary>An item, the record that it was made of, and how many items that record gave before it.</summary>
        private readonly record struct Passed(Value Record, int Index, int Position, int ItemsBefore, Value Item);
    }
}
