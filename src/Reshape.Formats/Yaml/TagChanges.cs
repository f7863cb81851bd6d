using Reshape.Formats.Editing;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Finds the places of a result where a tag is not what the program may have meant.</summary>
internal sealed class TagChanges
{
    private readonly Lineage _lineage = new(guesses: false);
    private readonly List<PathPart> _path = [];
    private readonly Value _result;

    // In a document that was rebuilt from nothing, only a difference shows what was set.
    private readonly bool _hasOrigins;

    /// <param name="before">What the text held, or missing.</param>
    /// <param name="after">The result.</param>
    /// <param name="written">The result as it reads back.</param>
    public TagChanges(Value before, Value after, Value written)
    {
        _result = after;
        _hasOrigins = Lineage.HoldsAny(after, text => text is YamlSource);
        Visit(before, after, written, isReported: false);
    }

    /// <summary>The scalars that were set under a tag, which they keep.</summary>
    public List<string> Kept { get; } = [];

    /// <summary>The containers that were built anew from the members of a tagged one.</summary>
    public List<string> Rebuilt { get; } = [];

    /// <summary>The values that were in a tagged container which is gone, and are now in a new one.</summary>
    public List<string> TakenOut { get; } = [];

    /// <summary>The values that were computed from a tagged one.</summary>
    public List<string> Computed { get; } = [];

    // The tagged containers that the result still has, or that have been reported.
    private HashSet<(OriginText?, int)> Accounted => field ??= [.. TaggedIn(_result)];

    private static IEnumerable<(OriginText?, int)> TaggedIn(Value root)
    {
        var pending = new Stack<Value>([root]);
        while (pending.TryPop(out var value))
        {
            if (Origin.Of(value) is { Mark.Tag: not null } origin)
                yield return (origin.Text, origin.Node);
            foreach (var child in value.Where(Marks.MayHoldOrigins))
                pending.Push(child);
        }
    }

    // The editor has given the old tags back to a container that was made of text.
    private static bool HasTagInside(Value written) => written.IsContainer && Marks.FirstTag(written, []) is not null;

    private string Place(string tag) => $"{Difference.ShowPath(PathText.Print(_path))} ({tag})";

    /// <param name="old">What was here, or missing.</param>
    /// <param name="value">What is here now.</param>
    /// <param name="back">What the new text has here.</param>
    /// <param name="isReported">Whether a value around this one has been named as computed.</param>
    private void Visit(Value old, Value value, Value back, bool isReported)
    {
        StackGuard.Check();
        var origin = YamlSource.OriginOf(value);
        var wasSet = origin.Exists ? origin.Descent == Descent.Replacing : !value.IsContainer;
        var isNew = old != value || (_hasOrigins && !Origin.Trace(value).IsTrace);
        if (wasSet && isNew && Marks.TagOf(back) is { } tag)
            Kept.Add(Place(tag));
        if (!origin.Exists && Marks.TagOf(back) is null)
            isReported |= NoteLoss(old, value, back, isReported);

        var oldItems = old.IsArray && value.IsArray ? _lineage.OldItems(old, value) : null;
        for (var i = 0; i < value.Count; i++)
        {
            var key = value.IsObject ? value.Container.KeyAt(i) : null;
            _path.Add(key is null ? i : key);
            var oldIndex = oldItems?[i] >= 0 ? oldItems[i] : i;
            var (oldChild, backChild) = key is null ? (old[oldIndex], back[i]) : (old[key], back[key]);
            Visit(oldChild, value.Items[i], backChild, isReported);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    /// <summary>Looks at a value that has no tag, and says whether it was computed from one that has.</summary>
    private bool NoteLoss(Value old, Value value, Value back, bool isReported)
    {
        if (Marks.TagOf(old) is { } own && _lineage.Continues(old, value))
        {
            Accounted.Add((Origin.Of(old).Text, Origin.Of(old).Node));
            Rebuilt.Add(Place(own));
        }

        for (var i = 0; i < value.Count; i++)
        {
            _path.Add(value.IsObject ? value.Container.KeyAt(i) : i);
            NoteFormerParents(value.Items[i]);
            _path.RemoveAt(_path.Count - 1);
        }

        if (isReported || LostTags.Of(value) is not { } tag || HasTagInside(back))
            return false;
        Computed.Add(Place(tag));
        return true;
    }

    private void NoteFormerParents(Value member)
    {
        if (Origin.Of(member) is not { Text: YamlSource text } origin)
            return;
        foreach (var parent in text.TaggedAround(origin.Node))
        {
            if (Accounted.Add((text, parent)))
                TakenOut.Add(Place(text.MarkOf(parent).Tag!));
        }
    }
}
