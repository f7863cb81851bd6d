using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>intersection</c>, which gives each item that a set has once, and <c>difference</c>, which gives all the others.
/// </summary>
internal sealed class SetStage(HashSet<Value> set, bool intersects)
    : ItemStage(intersects ? "intersection" : "difference")
{
    public override bool IsStateless => !intersects;

    /// <summary>The items of an array. Null and missing have none.</summary>
    public static HashSet<Value> SetOf(string verb, Value list) =>
        list.IsArray || list.IsNullOrMissing
            ? [.. list]
            : throw Description.Needs(verb, "an array to compare with", list);

    public override Split? TrySplit() => Split.Twice(this);

    protected override Sink CreateSink(Sink next) => new Run(this, set, intersects, next);

    private sealed class Run(Stage stage, HashSet<Value> set, bool intersects, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly HashSet<Value> _given = [];
        private readonly Value _sample = set.FirstOrDefault(member => !member.IsNullOrMissing);

        protected override bool Accept(Value item)
        {
            var isInSet = set.TryGetValue(item, out var member);
            if (!isInSet && NumberOrText.Converted(item, _sample) is { IsMissing: false } other && set.Contains(other))
                NumberOrText.Warn(Stage!.Span);
            var passes = intersects ? isInSet && _given.Add(member) : !isInSet;
            return !passes || next.Add(item);
        }
    }
}
