using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>group</c> and <c>summarize</c>: one fold for each distinct key, in order of first sight.</summary>
internal sealed partial class GroupStage : FoldStage
{
    private readonly GroupKey _key;
    private readonly ItemKey? _value;
    private readonly StreamPlan _perGroup;
    private readonly Func<Value, Value, Value> _makeRow;
    private readonly bool _needsObjects;
    private readonly KeyEncoder _encoder = new(isForSorting: false);

    private GroupStage(
        string name,
        GroupKey key,
        ItemKey? value,
        StreamPlan perGroup,
        Func<Value, Value, Value> makeRow,
        bool needsObjects
    )
        : base(name)
    {
        _key = key;
        _value = value;
        _perGroup = perGroup;
        _makeRow = makeRow;
        _needsObjects = needsObjects;
    }

    public override bool CanMerge => !ReadsIndex && _perGroup.CanMerge;

    public override bool MaySpill => true;

    public static GroupStage Group(GroupKey key, ItemKey? value, string keyName = "key", string valueName = "value")
    {
        var layout = ObjectVerbs.PairLayout("group", keyName, valueName);
        return new(
            "group",
            key,
            value,
            new StreamPlan([]),
            (key, items) => Container.ObjectOf(layout, [key, items]),
            needsObjects: false
        );
    }

    /// <summary>
    /// Each row has the fields of the key, which is an object, and then those that <paramref name="fields"/> makes of
    /// the group's items.
    /// </summary>
    public static GroupStage Summarize(GroupKey key, StreamPlan fields) =>
        new("summarize", key, null, fields, new SummaryRow().Join, needsObjects: true);

    /// <summary>Gives a state for each group: its key, and the list that a plan makes of its items.</summary>
    public static GroupStage States(string name, GroupKey key, StreamPlan perGroup, bool needsObjects = false) =>
        new(name, key, value: null, perGroup, (key, states) => [key, states], needsObjects);

    public override Split? TrySplit()
    {
        if (!_needsObjects)
            return Split.PassingItems(this);

        var (partial, combine) = _perGroup.Split(out _);
        var first = States(Name, _key, new(partial), needsObjects: true);
        var key = new GroupKey((state, _) => state[0], Comparer: _key.Comparer);
        var second = new GroupStage(
            Name,
            key,
            value: null,
            new([new StatesOfPart(1), .. combine]),
            _makeRow,
            needsObjects: true
        );
        first.Span = second.Span = Span;
        return new([first], [second]);
    }

    protected override Fold CreateFold() => new Run(this);
}
