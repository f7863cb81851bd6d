using Reshape.Execution;

namespace Reshape.Streaming;

// The three ways to share a run out among threads. Each takes as much off the committing thread as the chain allows.
internal sealed partial class RecordRun
{
    private volatile bool _isMergingFutile;

    public override Batch CreateBatch()
    {
        if (!_plan.CanMerge || _isMergingFutile)
            return new FilteringBatch(this);
        if (_fold is not null)
            return new FoldingBatch(this);
        return _writer.CreateEncoder() is { } encoder ? new EncodingBatch(this, encoder) : new FilteringBatch(this);
    }

    /// <summary>Runs the whole chain and writes the output's bytes.</summary>
    private sealed class EncodingBatch(RecordRun run, ItemEncoder encoder) : Batch
    {
        // A program whose output dwarfs its input is left to one thread, which holds none of it.
        private const int MostBytes = 16 << 20;

        private readonly Sink _head = Chain.Connect(run._plan.Items, new Outlet(encoder.Add), ItemSource.Stream);
        private int _count;

        public override void Begin()
        {
            run._watch.WatchThisThread(isAheadOfTurn: true);
            _count = 0;
            encoder.Clear();
        }

        public override void Add(Value record, int position)
        {
            _count++;
            _head.Add(run.CopyIfWatched(record));
            if (encoder.Size > MostBytes)
                throw new InsufficientMemoryException();
        }

        public override bool Commit()
        {
            run._count += _count;
            encoder.Commit();
            return true;
        }
    }

    /// <summary>Folds its own records, to be merged with the fold of those before.</summary>
    private sealed class FoldingBatch(RecordRun run) : Batch
    {
        private Fold? _fold;
        private Sink? _head;
        private int _count;

        public override bool IsWorthReusing => !run._isMergingFutile;

        public override void Begin()
        {
            run._watch.WatchThisThread(isAheadOfTurn: true);
            _count = 0;
            _fold = run._plan.OpenEnd(ItemSource.Stream);
            _head = Chain.Connect(run._plan.Items, _fold, ItemSource.Stream);
        }

        public override void Add(Value record, int position)
        {
            _count++;
            _head!.Add(run.CopyIfWatched(record));
        }

        public override bool Commit()
        {
            run._watch.WatchThisThread(isAheadOfTurn: false);
            run._count += _count;

            // With nearly a group for each record, merging is the whole work over again.
            run._isMergingFutile |= 2 * _fold!.Groups > _count;
            run._fold!.Merge(_fold);
            return true;
        }
    }

    /// <summary>Runs the leading filters, and leaves the records that pass for the committing thread.</summary>
    private sealed class FilteringBatch : Batch
    {
        private readonly List<(Value Record, int Index, int Position)> _passed = [];
        private readonly RecordRun _run;
        private readonly Sink _head;
        private int _count;

        public FilteringBatch(RecordRun run)
        {
            _run = run;
            var end = new Outlet(record => _passed.Add((record, _count, Position)));
            _head = Chain.Connect(run._plan.Items.AsSpan(0, run._filters), end, ItemSource.Stream);
        }

        public override bool KeepsRecords => true;

        public override void Begin()
        {
            _run._watch.WatchThisThread(isAheadOfTurn: true);
            _count = 0;
            _passed.Clear();
        }

        public override void Add(Value record, int position)
        {
            Position = position;
            _head.Add(_run.CopyIfWatched(record));
            _count++;
        }

        public override bool Commit()
        {
            _run._watch.WatchThisThread(isAheadOfTurn: false);
            foreach (var (record, index, position) in _passed)
            {
                Position = position;
                if (!_run.Add(_run._afterFilters, record, _run._count + index))
                    return false;
            }
            _run._count += _count;
            return true;
        }
    }
}
