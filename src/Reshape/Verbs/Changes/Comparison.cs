using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>The options of a comparison, and every form that its result can take.</summary>
internal sealed class Comparison(PathSource[] ignored)
{
    public static Comparison Plain { get; } = new([]);

    public string? By { get; init; }

    public bool Deletions { get; init; } = true;

    public bool AreEqual(Value old, Value @new) => Side.AreEqual(SideOf(old), SideOf(@new));

    public List<Difference> Differences(Value old, Value @new) =>
        Differ.Compare(SideOf(old.OrNull()), SideOf(@new.OrNull()), By);

    public Value Diff(Value old, Value @new) => JsonPatch.Of(Differences(old, @new));

    public Value MergeDiff(Value old, Value @new) => MergePatches.Between(SideOf(old), SideOf(@new));

    public ChangeSet Changes(Value old, Value @new) => ChangeFinder.Between(SideOf(old), SideOf(@new), Deletions);

    private Side SideOf(Value value) => new(value, Mask.Of(value, ignored));
}
