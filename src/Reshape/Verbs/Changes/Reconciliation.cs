namespace Reshape;

/// <summary>The result of reconciling two values.</summary>
public sealed class Reconciliation
{
    internal Reconciliation(Value updated, IReadOnlyList<Conflict> conflicts)
    {
        Updated = updated;
        Conflicts = conflicts;
    }

    /// <summary>Our value with their changes. Where the two conflict, it has ours.</summary>
    public Value Updated { get; }

    /// <summary>The conflicts, in our key order. It is empty if there are none.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; }

    /// <summary>Lets a caller write <c>var (updated, conflicts) = ours.Reconcile(theirs)</c>.</summary>
    public void Deconstruct(out Value updated, out IReadOnlyList<Conflict> conflicts)
    {
        updated = Updated;
        conflicts = Conflicts;
    }

    /// <summary>What a program gets: <c>{updated, conflicts: {path: [ours, theirs]}}</c>.</summary>
    internal Value ToValue()
    {
        var conflicts = Value.Missing;
        if (Conflicts.Count > 0)
            conflicts = Value.Object(Conflicts.Select(ToEntry));
        return Value.Object(("updated", Updated.OrNull()), ("conflicts", conflicts));
    }

    private static KeyValuePair<string, Value> ToEntry(Conflict conflict) =>
        new(conflict.Path, [conflict.Ours, conflict.Theirs]);
}
