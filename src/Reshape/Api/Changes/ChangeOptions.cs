using Reshape.Verbs.Changes;

namespace Reshape;

/// <summary>What a change set leaves out.</summary>
public sealed record ChangeOptions
{
    /// <summary>Whether removals are listed. The default is true.</summary>
    public bool Deletions { get; init; } = true;

    /// <summary>The paths that do not count. Each is looked for in both values.</summary>
    public IReadOnlyList<KeyPath> Ignore
    {
        get;
        init => field = [.. value];
    } = [];

    internal static ChangeOptions Default { get; } = new();

    internal Comparison Comparison => new(ValueExtensions.SourcesOf([.. Ignore])) { Deletions = Deletions };
}
