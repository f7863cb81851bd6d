namespace Reshape.Values;

/// <summary>
/// Notes that new text was made of a tagged value. Only a writer can tell whether the tag is then lost: the text may
/// take the old one's place, or merely be tested.
/// </summary>
internal static class LostTags
{
    /// <summary>The tag of the value that this one was computed from, or null.</summary>
    public static string? Of(Value value) =>
        OriginText.AnyHasTags && Origin.Trace(value) is { IsTrace: true } origin ? origin.Mark.Tag : null;

    /// <summary>For what a function made of text: other text, or its parts.</summary>
    /// <param name="text">The subject.</param>
    /// <param name="result">What was made of it.</param>
    /// <param name="hasParts">Whether each string inside the result is a part of the text.</param>
    public static Value Note(Value text, Value result, bool hasParts = false)
    {
        if (!OriginText.AnyHasTags || text.IsContainer)
            return result;
        return Origin.Trace(text) is { Mark.Tag: not null } origin ? Stamp(result, origin, hasParts) : result;
    }

    /// <summary>For text that an argument was put into, unless the text came out as it was.</summary>
    public static Value NoteInserted(Value argument, Value before, Value after) =>
        OriginText.AnyHasTags && before != after ? NoteWhole(argument, after) : after;

    /// <summary>For text that spells out a whole value, with any tag inside it.</summary>
    public static Value NoteWhole(Value source, Value text) =>
        OriginText.AnyHasTags && text.IsString && FindTagged(source) is { Exists: true } origin
            ? Stamp(text, origin, hasParts: false)
            : text;

    private static Origin FindTagged(Value value)
    {
        if (Origin.Trace(value) is { Mark.Tag: not null } own)
            return own;
        if (!Marks.MayHoldOrigins(value))
            return default;
        StackGuard.Check();
        return value.Select(FindTagged).FirstOrDefault(static origin => origin.Exists);
    }

    private static Value Stamp(Value result, Origin source, bool hasParts)
    {
        if (!Origin.CanBeStamped(result) || !(result.IsString || result.IsContainer))
            return result;
        if (hasParts && result.Count > 0)
        {
            var parts = Array.ConvertAll(result.Container.Items, part => Stamp(part, source, hasParts));
            result = result.IsObject ? Container.ObjectOf(result.Container.Layout, parts) : Container.ListOf(parts);
        }

        return source.Text!.Stamp(result, source.Node, Descent.Derived);
    }
}
