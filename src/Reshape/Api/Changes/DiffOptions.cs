using Reshape.Verbs.Changes;

namespace Reshape;

/// <summary>How a diff matches the items of arrays, and what it passes over.</summary>
public sealed record DiffOptions
{
    /// <summary>
    /// The literal key that identifies the items of arrays, at any depth, so that an item is followed when it both
    /// moves and changes. An item without the key matches only an equal item, and an array in which none has it is
    /// compared as usual.
    /// </summary>
    public string? By { get; init; }

    /// <summary>
    /// The paths that do not count. Each is looked for in both values. A value that is added or removed whole is still
    /// reported whole.
    /// </summary>
    public IReadOnlyList<KeyPath> Ignore
    {
        get;
        init => field = [.. value];
    } = [];

    internal static DiffOptions Default { get; } = new();

    internal Comparison Comparison => new(ValueExtensions.SourcesOf([.. Ignore])) { By = By };
}
