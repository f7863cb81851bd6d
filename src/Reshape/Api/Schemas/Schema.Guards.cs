using System.Runtime.CompilerServices;

namespace Reshape;

// Edits whose whole result must fit, since a rule may tie the place that changed to any other.
public sealed partial class Schema
{
    /// <summary>Gives the value back if it has no fault.</summary>
    /// <exception cref="ReshapeValidationException">It has faults. The error has them all.</exception>
    public Value Check(Value value) =>
        Validate(value) is { Count: > 0 } faults
            ? throw new ReshapeValidationException("the value does not fit the schema", faults)
            : value;

    /// <summary>
    /// Puts a value wherever a path leads, and gives the result if all of it fits. With <paramref name="check"/> false,
    /// it is not checked.
    /// </summary>
    /// <exception cref="ReshapeValidationException">The result has faults. The error has them all.</exception>
    public Value Set(Value value, KeyPath path, Value to, bool check = true) => Guard(value.Set(path, to), check);

    /// <inheritdoc cref="Set(Value, KeyPath, Value, bool)"/>
    // A bare null could take any of several conversions to Value, and so needs an overload of its own.
    [OverloadResolutionPriority(1)]
    public Value Set(Value value, KeyPath path, string? to, bool check = true) => Set(value, path, (Value)to, check);

    /// <summary>
    /// Applies a change set, and gives the result if all of it fits. With <paramref name="check"/> false, it is not
    /// checked.
    /// </summary>
    /// <exception cref="ReshapeValidationException">The result has faults. The error has them all.</exception>
    public Value ApplyChanges(Value value, ChangeSet changes, bool check = true) =>
        Guard(value.ApplyChanges(changes), check);

    /// <summary>
    /// Merges their value into ours, as <c>Value.Reconcile</c> does, and gives the result if all of it fits. With
    /// <paramref name="check"/> false, it is not checked.
    /// </summary>
    /// <exception cref="ReshapeValidationException">The merged value has faults. The error has them all.</exception>
    public Reconciliation Reconcile(Value ours, Value theirs, Value @base = default, bool check = true)
    {
        var result = ours.Reconcile(theirs, @base);
        Guard(result.Updated, check);
        return result;
    }

    private Value Guard(Value result, bool check) => check ? Check(result) : result;
}
