namespace Reshape.Values;

/// <summary>What a value has to do with the node of the text that it names as its origin.</summary>
internal enum Descent
{
    /// <summary>It is just what was read there.</summary>
    Read,

    /// <summary>It is the container that was read there, with other children.</summary>
    Edited,

    /// <summary>
    /// As <see cref="Edited"/>, but children were added, removed or reordered, so a slot no longer says which is which.
    /// </summary>
    Resized,

    /// <summary>It is a new scalar that was set in the place of the one read there.</summary>
    Replacing,

    /// <summary>
    /// It is a new scalar that was computed from the one read there. It gets nothing from that node, and only
    /// <see cref="Origin.Trace"/> shows it.
    /// </summary>
    Derived,
}

/// <summary>What a text says about a value besides its data.</summary>
/// <param name="Tag">A YAML tag, as it is written: <c>!Ref</c>.</param>
/// <param name="Spelling">
/// The text of a scalar, where the usual text for its data could mean something else to another reader: <c>0644</c>.
/// </param>
/// <param name="Format">The name of the format in which the spelling has its meaning.</param>
internal readonly record struct Mark(string? Tag, string? Spelling = null, string? Format = null);

/// <summary>
/// The node of a text that a value came from. It goes with the value through a program, so a writer can give the value
/// its own tag, spelling and comments. It is no part of the data: equality, order and hashes ignore it.
/// </summary>
/// <param name="Text">The text, or null for a value that has no origin.</param>
/// <param name="Node">The number that the text's reader gave the node.</param>
/// <param name="Descent">How the value came from the node.</param>
internal readonly record struct Origin(OriginText? Text, int Node, Descent Descent)
{
    public bool Exists => Text is not null;

    /// <summary>The mark of the node. A new scalar keeps the tag of the old one, but not its spelling.</summary>
    public Mark Mark
    {
        get
        {
            var mark = Text?.MarkOf(Node) ?? default;
            return Descent == Descent.Replacing ? new(mark.Tag) : mark;
        }
    }

    public static Origin Of(Value value)
    {
        var origin = Trace(value);
        return origin.Descent == Descent.Derived ? default : origin;
    }

    /// <summary>The origin of a document, or of the first in a list of documents, which has none of its own.</summary>
    public static Origin OfDocuments(Value value) => Of(value).Exists ? Of(value) : Of(value[0]);

    /// <summary>The origin of a value, or else that of the scalar which it was computed from.</summary>
    public static Origin Trace(Value value) => OriginText.AnyExists ? OriginText.Find(value) : default;

    /// <summary>
    /// Notes which scalar a new one was computed from, so that an item of a list can be found again after <c>map</c>.
    /// </summary>
    public static Value Derive(Value source, Value result)
    {
        if (!OriginText.AnyExists || source.IsContainer || !CanBeStamped(result))
            return result;
        var origin = Trace(source);
        return origin.Text?.Stamp(result, origin.Node, Descent.Derived) ?? result;
    }

    /// <summary>Notes that new text was made of a tagged scalar, so a writer can tell if the tag is lost.</summary>
    public static Value DeriveIfTagged(Value source, Value result) =>
        OriginText.AnyHasTags && result.IsString && Trace(source).Mark.Tag is not null
            ? Derive(source, result)
            : result;

    /// <summary>Whether both name one node of one text.</summary>
    public bool SharesNode(Origin other) => Exists && Text == other.Text && Node == other.Node;

    /// <summary>Gives a container that was built from another the origin of that one, if it has any.</summary>
    public static Value PassOn(Value original, Value rebuilt, bool isReordered = false)
    {
        if (!original.IsContainer || original.Container is not ContainerWithOrigin from)
            return rebuilt;
        if (rebuilt.Form != original.Form || rebuilt.Container is ContainerWithOrigin)
            return rebuilt;
        var isResized = isReordered || from.Origin.Descent == Descent.Resized || rebuilt.Count != original.Count;
        var origin = from.Origin with { Descent = isResized ? Descent.Resized : Descent.Edited };
        return new(new ContainerWithOrigin(rebuilt.Container, origin));
    }

    /// <summary>
    /// Gives a new scalar the origin of the scalar whose place it takes, and so its tag and comments.
    /// </summary>
    public static Value InPlaceOf(Value old, Value value)
    {
        if (old.IsContainer || !CanBeStamped(value))
            return value;
        var place = Of(old);
        if (place.Text is null)
            return value;
        var isTagged = place.Mark.Tag is not null;

        // Text that is set again under its tag counts as new, so the writer says that the tag stays.
        var isSetUnderTag = isTagged && value.IsString && !Trace(value).Exists;
        if (!IsShared(old) && !isSetUnderTag && Equality.AreIdentical(old, value))
            return old;

        // Null takes no tag, since `!Ref null` would name something called null.
        if (isTagged && value.Form == Form.Null && old.Form != Form.Null)
            return Derive(old, value);

        // A new stamp would hide that the value has lost a tag.
        if (!isTagged && Trace(value).Mark.Tag is not null)
            return value;
        return place.Text.Stamp(value, place.Node, Descent.Replacing);
    }

    /// <summary>
    /// Whether a scalar may stand in several places through a YAML alias. Setting one of them to the value that it has
    /// is then an edit, which keeps it from following its anchor.
    /// </summary>
    public static bool IsShared(Value value) =>
        !value.IsContainer && Of(value) is { Text: { } text } origin && text.SharedNodes.Contains(origin.Node);

    private static bool CanBeStamped(Value value)
    {
        if (value.IsContainer || value.IsMissing || Of(value).Exists)
            return false;

        // Stored as text, a whole double would pass for an exact integer, and a date would no longer sort as one.
        var isWholeDouble = value.Form == Form.Double && double.IsInteger(value.Double);
        return !isWholeDouble && !value.IsDate;
    }
}
