using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Compares the marks of two values that have equal data, and finds the tags in a value.</summary>
internal static class Marks
{
    /// <summary>Takes two values for one only if they have the same data and the same tags.</summary>
    public static IEqualityComparer<Value> Comparer =>
        field ??= EqualityComparer<Value>.Create(Equality.MeanTheSame, value => value.GetHashCode());

    /// <summary>Whether they have the same tags and spellings, however deep.</summary>
    public static bool AreSame(Value a, Value b) => !OriginText.AnyExists || Compare(a, b, onlyTags: false);

    /// <summary>Whether they have the same tags, however deep.</summary>
    public static bool HaveSameTags(Value a, Value b) => !OriginText.AnyHasTags || Compare(a, b, onlyTags: true);

    /// <summary>The tag of the value itself, or null.</summary>
    public static string? TagOf(Value value) => OriginText.AnyHasTags ? Origin.Of(value).Mark.Tag : null;

    /// <summary>The text that a scalar had in a format, if its usual text there would not do.</summary>
    public static string? SpellingOf(Value value, string format) =>
        Origin.Of(value).Mark is var mark && mark.Format == format ? mark.Spelling : null;

    /// <summary>Gives a copy the mark of its original, without a reference to the original's text.</summary>
    public static Value CopyTo(Value copy, Value original)
    {
        var mark = Origin.Of(original).Mark;
        if (mark == default)
            return copy;
        var text = new OriginText();
        text.AddMark(node: 0, mark);
        return text.Stamp(copy, node: 0);
    }

    /// <summary>Gives a merged container the tag of what was merged into it, if that has one.</summary>
    public static Value WithTagOf(Value merged, Value source) =>
        TagOf(source) is { } tag && tag != TagOf(merged) && merged.Container is not LiveContainer
            ? CopyTo(merged, source)
            : merged;

    /// <summary>The first tag in a value, or null. Its place is put at the start of the path.</summary>
    public static string? FirstTag(Value value, List<PathPart> path)
    {
        if (TagOf(value) is { } own)
            return own;
        if (!MayHoldOrigins(value))
            return null;
        StackGuard.Check();
        for (var i = 0; i < value.Count; i++)
        {
            if (FirstTag(value.Items[i], path) is not { } tag)
                continue;
            path.Insert(0, value.IsObject ? value.Container.KeyAt(i) : i);
            return tag;
        }

        return null;
    }

    /// <summary>Whether a container that has both a tag and children is anywhere inside a value.</summary>
    public static bool HasTaggedBranch(Value value)
    {
        if (!OriginText.AnyHasTags || !MayHoldOrigins(value))
            return false;
        StackGuard.Check();
        return value.Any(static child => child.Count > 0 && (TagOf(child) is not null || HasTaggedBranch(child)));
    }

    /// <summary>False for a scalar, and for a container whose children can only be plain JSON.</summary>
    public static bool MayHoldOrigins(Value value) =>
        value.IsContainer && value.Container is not (ParsedContainer or LiveContainer);

    private static bool Compare(Value a, Value b, bool onlyTags)
    {
        if (a.HasSameBits(b))
            return true;
        var left = Origin.Of(a).Mark;
        var right = Origin.Of(b).Mark;
        if (onlyTags ? left.Tag != right.Tag : left != right)
            return false;
        if (!onlyTags && a.IsNumber && !NumberText.AreSpeltAlike(a, b))
            return false;
        if (!MayHoldOrigins(a) && !MayHoldOrigins(b))
            return true;
        StackGuard.Check();
        for (var i = 0; i < a.Count; i++)
        {
            var other = a.IsObject ? b[a.Container.KeyAt(i)] : b[i];
            if (!Compare(a.Container.Child(i), other, onlyTags))
                return false;
        }

        return true;
    }
}
