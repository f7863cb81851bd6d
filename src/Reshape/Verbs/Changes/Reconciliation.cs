namespace Reshape;

/// <summary>The result of reconciling two values.</summary>
public sealed class Reconciliation
{
    internal Reconciliation(Value updated, IReadOnlyList<Conflict> conflicts) =>
        (Updated, Conflicts) = (updated, conflicts);

    /// <summary>Our value with their changes. Where the two conflict, it has ours.</summary>
    public Value Updated { get; }

    /// <summary>The conflicts, in our key order. It is empty if there are none.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; }

    /// <summary>Lets a caller write <c>var (updated, conflicts) = ours.Reconcile(theirs)</c>.</summary>
    public void Deconstruct(out Value updated, out IReadOnlyList<Conflict> conflicts) =>
        (updated, conflicts) = (Updated, Conflicts);

    /// <summary>The form that a program gets.</summary>
    internal Value ToValue() =>
        Value.Object(
            ("updated", Updated.OrNull()),
            (
                "conflicts",
                Conflicts.Count == 0
                    ? default
                    : Value.Object(
                        Conflicts.Select(static c => KeyValuePair.Create<string, Value>(c.Path, [c.Ours, c.Theirs]))
                    )
            )
        );
}
