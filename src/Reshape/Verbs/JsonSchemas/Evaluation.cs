using System.Runtime.CompilerServices;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// The state of one check of one value. Work can only multiply through references, so they all pass through here: a
/// costly verdict is remembered, and a check that runs away in spite of that is refused.
/// </summary>
internal sealed class Evaluation(long mostSteps)
{
    // A verdict that took fewer steps is cheaper to find again than to store.
    private const int WorthRemembering = 1000;
    private const int MostRemembered = 1 << 18;

    private Dictionary<Visit, bool>? _verdicts;
    private Dictionary<Visit, List<Finding>>? _findings;

    /// <summary>How many times a subschema has been applied.</summary>
    public long Steps { get; set; }

    public DynamicScope? Scope { get; set; }

    /// <summary>Brings a resource's dynamic anchors into scope, and gives the scope to go back to.</summary>
    public DynamicScope? Enter(DynamicAnchors anchors)
    {
        var outer = Scope;
        if (anchors.Count > 0 && anchors.Keys.Any(name => Scope?.Find(name) is null))
            Scope = new(anchors, outer);
        return outer;
    }

    public bool Follow(Subschema target, Value value, bool[]? evaluated)
    {
        StackGuard.Check();
        if (Steps > mostSteps)
            throw new ReshapeDataException("the schema's alternatives multiply too far to check this value");
        // A remembered verdict would not set the marks.
        if (evaluated is not null)
            return target.Accepts(value, this, evaluated);
        if (_verdicts is not null && _verdicts.TryGetValue(new(target, value, Scope), out var known))
            return known;

        var stepsBefore = Steps;
        var verdict = target.Accepts(value, this);
        if (Steps - stepsBefore > WorthRemembering)
            Remember(ref _verdicts, new(target, value, Scope), verdict);
        return verdict;
    }

    public List<Finding> Explain(Subschema target, Value value)
    {
        var visit = new Visit(target, value, Scope);
        if (_findings is not null && _findings.TryGetValue(visit, out var known))
            return known;
        var findings = target.Explain(value, this);
        Remember(ref _findings, visit, findings);
        return findings;
    }

    private static void Remember<T>(ref Dictionary<Visit, T>? memory, Visit visit, T result)
    {
        if (memory is null or { Count: MostRemembered })
            memory = [];
        memory[visit] = result;
    }

    /// <summary>A subschema applied to a value. Containers are compared by instance, which costs nothing.</summary>
    private readonly record struct Visit(Subschema Schema, Value Value, DynamicScope? Scope)
    {
        public bool Equals(Visit other) =>
            Schema == other.Schema && Value.IsSameAs(other.Value) && Scope == other.Scope;

        public override int GetHashCode() =>
            HashCode.Combine(
                Schema,
                Value.IsContainer ? RuntimeHelpers.GetHashCode(Value.Container) : Value.GetHashCode()
            );
    }
}
