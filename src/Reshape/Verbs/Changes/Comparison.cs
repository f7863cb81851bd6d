using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>The options of a comparison, and every form that its result can take.</summary>
internal sealed class Comparison(PathSource[] ignored)
{
    public static Comparison Plain { get; } = new([]);

    /// <summary>The key that identifies the items of arrays, such as <c>id</c>.</summary>
    public string? By { get; init; }

    /// <summary>Whether a change set lists removals.</summary>
    public bool Deletions { get; init; } = true;

    public bool AreEqual(Value old, Value @new) => ComparedValue.AreEqual(WithIgnored(old), WithIgnored(@new));

    public List<Difference> Differences(Value old, Value @new) =>
        Differ.Compare(WithIgnored(old.OrNull()), WithIgnored(@new.OrNull()), By);

    public Value Diff(Value old, Value @new) => JsonPatch.Of(Differences(old, @new));

    public Value MergeDiff(Value old, Value @new) => MergePatches.Between(WithIgnored(old), WithIgnored(@new));

    public ChangeSet Changes(Value old, Value @new) =>
        ChangeFinder.Between(WithIgnored(old), WithIgnored(@new), Deletions);

    private ComparedValue WithIgnored(Value value) => new(value, IgnoredPlaces.Of(value, ignored));
}
