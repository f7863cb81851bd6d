using System.Collections;
using Reshape.Values;

namespace Reshape;

/// <summary>Every fault that a check found, in order. It is empty if there is none.</summary>
public sealed class FaultList : IReadOnlyList<ValidationFault>
{
    internal static readonly FaultList None = new([]);

    private readonly List<ValidationFault> _faults;

    internal FaultList(List<ValidationFault> faults) => _faults = faults;

    /// <inheritdoc/>
    public int Count => _faults.Count;

    /// <inheritdoc/>
    public ValidationFault this[int index] => _faults[index];

    /// <summary>Gives the messages for each path, as ASP.NET Core's <c>ValidationProblem</c> takes them.</summary>
    public Dictionary<string, string[]> ToDictionary() =>
        _faults
            .GroupBy(fault => fault.Path, fault => fault.Message)
            .ToDictionary(group => group.Key, group => group.ToArray());

    /// <summary>
    /// Gives what <c>validate</c> gives in a program: for each path, the code of its first fault, or the rule's own
    /// message.
    /// </summary>
    public Value ToValue()
    {
        var errors = new ObjectBuilder();
        foreach (var fault in _faults)
        {
            if (errors[fault.Path].IsMissing)
                errors.Set(fault.Path, fault.HasOwnMessage ? fault.Message : fault.Code);
        }

        return errors.Build();
    }

    /// <inheritdoc/>
    public IEnumerator<ValidationFault> GetEnumerator() => _faults.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Gives the faults, with semicolons between them.</summary>
    public override string ToString() => string.Join("; ", _faults);
}
