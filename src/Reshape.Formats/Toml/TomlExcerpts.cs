using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Finds the text and the comments that a value from TOML brings to a new place. Their lines end in LF.
/// </summary>
/// <param name="home">The text that is being edited, or null if a new one is being made of parts.</param>
internal sealed class TomlExcerpts(TomlSource? home)
{
    public Moves<TomlPart> Moves { get; } = new();

    /// <summary>Whether a value stood after an equals sign, and not under a header.</summary>
    public static bool WasInline(Value value) =>
        Origin.Of(value) is { Text: TomlSource text } origin && text.NodeAt(origin.Node) is not null;

    /// <summary>The comment on the line of a value's statement or header, with the blanks before it.</summary>
    public static string CommentBeside(Value value)
    {
        if (Origin.Of(value) is not { Text: TomlSource text } origin)
            return "";
        int? end = text.PartAt(origin.Node) switch
        {
            TomlStatement statement => statement.Member.End,
            TomlTable { Parent: not null, OwnSection: { } section } => section.HeaderEnd,
            _ => null,
        };
        return end is { } start ? text.Source[start, text.Source.LineEnd(start)].TrimEnd() : "";
    }

    public bool IsForeign(Value value) => Origin.Of(value).Text is TomlSource text && text != home;

    /// <summary>
    /// The text that a value had after an equals sign, with any edits, or null if none of it can stay.
    /// </summary>
    public string? TextOf(Value value)
    {
        if (Origin.Of(value) is not { Text: TomlSource text } origin || text.NodeAt(origin.Node) is not { } node)
            return null;
        var revised = new TomlValueEditor(text.Source, new(guesses: false), this).TryRewrite(node, value);
        return revised is null ? null : SourceText.WithLineFeeds(revised);
    }

    /// <summary>The lines of comments above a value that is written in a table or a list.</summary>
    public string CommentsAbove(Value parent, Value value)
    {
        if (
            Origin.Of(value) is not { Text: TomlSource text } origin
            || text.PartAt(origin.Node) is not { Parent: not null } part
        )
            return "";
        var (start, previousEnd) = part.LineAndPreviousEnd;

        // The comments that head the file stay there.
        if (text == home && part is TomlStatement && text.Source.StartOfCommentsAbove(start, previousEnd) == 0)
            return "";

        // A table takes all its comments along. A copy of one member leaves those above it with the original.
        var isInOwnParent = Origin.Of(parent).SharesNode(Origin.Of(part.Parent.Value));
        var isMoved = text != home || Moves.Take(part);
        if (!isInOwnParent && !isMoved)
            return "";
        var source = text.Source;
        var takesAll = isInOwnParent && part is TomlStatement && previousEnd > 0;
        var first = takesAll ? source.NextLine(previousEnd) : source.StartOfCommentsAbove(start, previousEnd);
        return SourceText.Outdent(
            SourceText.WithLineFeeds(source[first, source.LineStart(start)]),
            source.ColumnOf(start)
        );
    }
}
