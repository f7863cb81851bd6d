using System.Runtime.CompilerServices;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

internal enum Aggregate
{
    Sum,
    Avg,
    Min,
    Max,
    Count,
    Some,
    Every,
}

/// <summary>The aggregates, which keep a running total and no items.</summary>
/// <param name="aggregate">Which one.</param>
/// <param name="key">What to take from each item, or null for the item itself.</param>
/// <param name="route">
/// The path that the key reads, if that is all it does, so that an error can be traced through it.
/// </param>
internal sealed class AggregateStage(Aggregate aggregate, ItemKey? key, Route? route = null)
    : FoldStage(Names[(int)aggregate])
{
    private static readonly string[] Names = ["sum", "avg", "min", "max", "count", "some", "every"];

    private readonly ItemKey? _key = key;
    private readonly Route? _route = route;
    private Kind _kind = KindOf(aggregate, hasKey: key is not null);

    public override Value Apply(Value subject)
    {
        if (subject.IsArray)
            return _kind is Kind<ItemCount> && Shortcuts.AreOn ? subject.Count : base.Apply(subject);
        var fold = Open(ItemSource.Memory);
        if (!subject.IsNullOrMissing)
            fold.Add(subject);
        return fold.Result();
    }

    // Each group has its own index, which only a fold keeps.
    public override GroupStates? OpenGroups(ItemSource source) =>
        ReadsIndex ? null : _kind.CreateGroups(this, mustCopy: source == ItemSource.Stream);

    /// <summary>A sum must not be rounded on its way. For the others, a partition's answer is its state.</summary>
    public override Split? TrySplit() =>
        aggregate switch
        {
            Aggregate.Sum => SplitExactly<SumTotal>(),
            Aggregate.Avg => SplitExactly<MeanTotal>(),
            Aggregate.Count => new([this, Split.AsState], [new AggregateStage(Aggregate.Sum, key: null)]),
            _ => new([this, Split.AsState], [new AggregateStage(aggregate, key: null)]),
        };

    protected override Fold CreateFold() => _kind.CreateFold(this);

    private Split SplitExactly<TTotal>()
        where TTotal : struct, ISavedTotal<TTotal>
    {
        var saving = new AggregateStage(aggregate, _key, _route) { _kind = new Kind<Saving<TTotal>>(), Span = Span };
        var restoring = new AggregateStage(aggregate, key: null) { _kind = new Kind<Restoring<TTotal>>(), Span = Span };
        return new([saving, Split.AsState], [restoring]);
    }

    private static Kind KindOf(Aggregate aggregate, bool hasKey) =>
        aggregate switch
        {
            Aggregate.Sum => new Kind<SumTotal>(),
            Aggregate.Avg => new Kind<MeanTotal>(),
            Aggregate.Min => new Kind<LeastTotal>(),
            Aggregate.Max => new Kind<GreatestTotal>(),
            Aggregate.Some => new Kind<SomeTotal>(),
            Aggregate.Every => new Kind<EveryTotal>(),
            _ => hasKey ? new Kind<ValueCount>() : new Kind<ItemCount>(),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void IncludeCell<TTotal>(ref TTotal total, Value cell)
        where TTotal : struct, ITotal<TTotal>
    {
        if (TTotal.Flattens && cell.IsArray)
            IncludeLeaves(ref total, cell, mustCopy: true);
        else
            total.Include(cell, mustCopy: true);
    }

    private static void IncludeLeaves<TTotal>(ref TTotal total, Value value, bool mustCopy)
        where TTotal : struct, ITotal<TTotal>
    {
        if (!value.IsArray)
        {
            total.Include(value, mustCopy);
            return;
        }

        StackGuard.Check();
        var i = 0;
        try
        {
            for (; i < value.Count; i++)
                IncludeLeaves(ref total, value.Container.Child(i), mustCopy);
        }
        catch (ReshapeDataException error) when (error.Under(i).PassOn())
        {
            throw;
        }
    }

    /// <summary>
    /// Includes what the key gives for an item, or if that is an array, each value in it at any depth.
    /// </summary>
    private void Include<TTotal>(ref TTotal total, Value item, long index, bool mustCopy)
        where TTotal : struct, ITotal<TTotal>
    {
        var value = _key is null ? item : _key(item, index);

        // An integer cannot fail, so the commonest case skips the tracing of errors.
        if (!TTotal.Flattens || value.IsInteger)
            total.Include(value, mustCopy);
        else
            IncludeAny(ref total, item, value, mustCopy);
    }

    private void IncludeAny<TTotal>(ref TTotal total, Value item, Value value, bool mustCopy)
        where TTotal : struct, ITotal<TTotal>
    {
        try
        {
            IncludeLeaves(ref total, value, mustCopy);
        }
        catch (ReshapeDataException error) when (ErrorPlaces.TraceBack(error, _route, item, value, "the key").PassOn())
        {
            throw;
        }
    }

    /// <summary>What is included for each row of a block. To be counted, a row need not be made an object.</summary>
    private BlockColumn CreateColumn()
    {
        if (_key is not null)
            return BlockColumn.Of(_key);
        return _kind is Kind<ItemCount> ? BlockColumn.Of(Value.Null) : BlockColumn.Current;
    }

    /// <summary>Makes the runs for one type of total.</summary>
    private abstract class Kind
    {
        public abstract Fold CreateFold(AggregateStage stage);

        public abstract GroupStates CreateGroups(AggregateStage stage, bool mustCopy);
    }

    private sealed class Kind<TTotal> : Kind
        where TTotal : struct, ITotal<TTotal>
    {
        public override Fold CreateFold(AggregateStage stage) => new Run<TTotal>(stage);

        public override GroupStates CreateGroups(AggregateStage stage, bool mustCopy) =>
            new Groups<TTotal>(stage, mustCopy);
    }

    private sealed class Run<TTotal>(AggregateStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
        where TTotal : struct, ITotal<TTotal>
    {
        private TTotal _total;
        private long _index;
        private BlockColumn? _column;

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            var cells = (_column ??= stage.CreateColumn()).Evaluate(block, rows);
            foreach (var row in rows)
                IncludeCell(ref _total, cells[row]);
        }

        public override void Merge(Fold later) => _total.Merge(((Run<TTotal>)later)._total);

        protected override bool Accept(Value item)
        {
            stage.Include(ref _total, item, _index++, mustCopy: Source == ItemSource.Stream);
            return true;
        }

        protected override Value Finish() => _total.Result();
    }

    private sealed class Groups<TTotal>(AggregateStage stage, bool mustCopy) : GroupStates
        where TTotal : struct, ITotal<TTotal>
    {
        private readonly PagedArray<TTotal> _totals = new();
        private BlockColumn? _column;

        // The text that min and max hold. Each group is taken to have as much as the first.
        public override long Bytes =>
            _totals.Bytes + (_totals.Capacity == 0 ? 0 : _totals.Capacity * _totals[0].HeldBytes);

        public override bool HoldsItems => false;

        public override void AddBlock(ReadOnlySpan<int> groups, RecordBlock block, ReadOnlySpan<int> rows)
        {
            var cells = (_column ??= stage.CreateColumn()).Evaluate(block, rows);
            for (var i = 0; i < rows.Length; i++)
                IncludeCell(ref _totals.GetOrAdd(groups[i]), cells[rows[i]]);
        }

        public override void Add(int group, Value item)
        {
            try
            {
                stage.Include(ref _totals.GetOrAdd(group), item, index: 0, mustCopy);
            }
            catch (ReshapeDataException error) when (error.InProgram(stage.Span).PassOn())
            {
                throw;
            }
        }

        public override void Merge(GroupStates later, ReadOnlySpan<int> groups)
        {
            var others = ((Groups<TTotal>)later)._totals;
            for (var i = 0; i < groups.Length; i++)
                _totals.GetOrAdd(groups[i]).Merge(others[i]);
        }

        public override Value Result(int group) => _totals[group].Result();

        public override void Clear() => _totals.Clear();
    }
}
