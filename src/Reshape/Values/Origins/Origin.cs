namespace Reshape.Values;

/// <summary>
/// What a value has to do with the node of the text that it names as its origin. Each is further from the node than
/// those before it.
/// </summary>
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

    /// <summary>
    /// As <see cref="Resized"/>, and a key was renamed to one that it had, whose old line is so gone.
    /// </summary>
    RenamedOver,

    /// <summary>It is a new scalar that was set in the place of the one read there.</summary>
    Replacing,

    /// <summary>
    /// It is a new value that was computed from the one read there. It gets nothing from that node, and only
    /// <see cref="Origin.Trace"/> shows it.
    /// </summary>
    Derived,

    /// <summary>
    /// As <see cref="Derived"/>, for what <c>map</c> made of a container. It is not meant to have its tag.
    /// </summary>
    Mapped,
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

    /// <summary>Whether the value was only computed from the node.</summary>
    public bool IsTrace => Descent is Descent.Derived or Descent.Mapped;

    /// <summary>Whether the slots of a container no longer say which child is which.</summary>
    public bool IsResized => Descent is Descent.Resized or Descent.RenamedOver;

    /// <summary>The mark of the node. A new scalar keeps the tag of the old one, but not its spelling.</summary>
    public Mark Mark
    {
        get
        {
            var mark = Descent == Descent.Mapped ? default : Text?.MarkOf(Node) ?? default;
            return Descent == Descent.Replacing ? new(mark.Tag) : mark;
        }
    }

    public static Origin Of(Value value)
    {
        var origin = Trace(value);
        return origin.IsTrace ? default : origin;
    }

    /// <summary>The origin of a document, or of the first in a list of documents, which has none of its own.</summary>
    public static Origin OfDocuments(Value value) => Of(value).Exists ? Of(value) : Of(value[0]);

    /// <summary>The origin of a value, or else that of the value which it was computed from.</summary>
    public static Origin Trace(Value value) => OriginText.AnyExists ? OriginText.Find(value) : default;

    /// <summary>
    /// Notes which value a new one was computed from, so that an item of a list can be found again after <c>map</c>.
    /// </summary>
    public static Value Derive(Value source, Value result)
    {
        // A new stamp would hide that the result has lost a tag.
        if (Trace(source) is not { Text: { } text } origin || !CanBeStamped(result) || LostTags.Of(result) is not null)
            return result;
        var isMapped = source.IsContainer || origin.Descent == Descent.Mapped;
        return text.Stamp(result, origin.Node, isMapped ? Descent.Mapped : Descent.Derived);
    }

    /// <summary>Whether both name one node of one text.</summary>
    public bool SharesNode(Origin other) => Exists && Text == other.Text && Node == other.Node;

    /// <summary>Gives a container that was built from another the origin of that one, if it has any.</summary>
    /// <param name="original">The other.</param>
    /// <param name="rebuilt">The container.</param>
    /// <param name="least">What is known to have happened to it, besides what its size and its keys show.</param>
    /// <param name="isRenamed">Whether a new key in an old slot is the old key renamed.</param>
    public static Value PassOn(Value original, Value rebuilt, Descent least = Descent.Edited, bool isRenamed = false)
    {
        if (!original.IsContainer || original.Container is not ContainerWithOrigin { Origin: var origin })
            return rebuilt;
        if (rebuilt.Form != original.Form || Of(rebuilt).Exists)
            return rebuilt;
        var hasOtherKeys =
            original.IsObject && !isRenamed && !Equality.HaveSameKeyOrder(original.Container, rebuilt.Container);
        if ((rebuilt.Count != original.Count || hasOtherKeys) && least < Descent.Resized)
            least = Descent.Resized;
        if (origin.Descent < least)
            origin = origin with { Descent = least };
        return new(new ContainerWithOrigin(rebuilt.Container, origin));
    }

    /// <summary>
    /// Gives a new scalar the origin of the scalar whose place it takes, and so its tag and comments.
    /// </summary>
    public static Value InPlaceOf(Value old, Value value)
    {
        if (old.IsContainer || value.IsContainer || !CanBeStamped(value))
            return value;
        var place = Of(old);
        if (place.Text is null)
            return value;
        var isTagged = place.Mark.Tag is not null;

        // Text that is set again under its tag counts as new, so the writer says that the tag stays.
        var isSetUnderTag = isTagged && value.IsString && !Trace(value).Exists;
        var addsDate = value.IsDate && !old.IsDate;
        if (!IsShared(old) && !isSetUnderTag && !addsDate && Equality.AreIdentical(old, value))
            return old;

        // Null takes no tag, since `!Ref null` would name something called null.
        if (isTagged && value.Form == Form.Null && old.Form != Form.Null)
            return Derive(old, value);

        // A new stamp would hide that the value has lost a tag.
        if (!isTagged && LostTags.Of(value) is not null)
            return value;
        return place.Text.Stamp(value, place.Node, Descent.Replacing);
    }

    /// <summary>
    /// Whether a scalar may stand in several places through a YAML alias. Setting one of them to the value that it has
    /// is then an edit, which keeps it from following its anchor.
    /// </summary>
    public static bool IsShared(Value value) =>
        !value.IsContainer && Of(value) is { Text: { } text } origin && text.SharedNodes.Contains(origin.Node);

    /// <summary>Whether a value has no origin, and would still be the same with one.</summary>
    public static bool CanBeStamped(Value value)
    {
        if (value.IsMissing || Of(value).Exists)
            return false;
        if (value.IsContainer)
            return value.Container is not (LiveContainer or CaselessObject);

        // Stored as text, a double that has run out of digits would pass for an exact integer.
        return value.Form != Form.Double
            || Math.Abs(value.Double) < DecimalArithmetic.LeastInexact
            || !double.IsInteger(value.Double);
    }
}
