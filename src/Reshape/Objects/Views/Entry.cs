namespace Reshape.Objects;

/// <summary>One child of a view: what the object holds, and what an edit will put in its place.</summary>
internal sealed class Entry(object? original)
{
    public object? Original => original;

    /// <summary>The original as a view or a value. It is missing until it is asked for.</summary>
    public Value Seen { get; set; }

    /// <summary>What replaces the original, or missing.</summary>
    public Value Put { get; set; }

    /// <summary>Whether a member was removed, which gives it the default of its type.</summary>
    public bool IsReset { get; set; }

    /// <summary>Whether a JSON Patch has looked at it.</summary>
    public bool IsVisited { get; set; }

    /// <summary>When it is written, in the edit's <see cref="Timeline"/>.</summary>
    public int Turn { get; set; }

    /// <summary>When the edit read what it had put here, if a setter came between the two. Otherwise 0.</summary>
    public int ReadTurn { get; set; }

    public ObjectView? View => Seen.IsContainer ? Seen.Container as ObjectView : null;

    public bool IsEdited => !Put.IsMissing || View is { IsEdited: true };
}
