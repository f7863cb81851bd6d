using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>
/// How much of the old text is trusted to mean the same in a new place. Each is tried if the one before fails.
/// </summary>
internal enum Reuse
{
    All,

    /// <summary>A block of text can take in the blank lines and comments below it, so such text gets quotes.</summary>
    NoOpenBlocks,

    /// <summary>Values that were moved or copied are printed afresh too.</summary>
    NoExcerpts,
}

/// <summary>One attempt to write a value as YAML, with the text of all its parts that were read from YAML.</summary>
internal sealed class YamlWriting
{
    private readonly YamlSource? _home;

    /// <param name="home">The text that is being edited, or null if a new one is being made of parts.</param>
    /// <param name="reuse">How much old text is trusted.</param>
    /// <param name="aliasesFollow">Whether aliases change with their anchors.</param>
    public YamlWriting(YamlSource? home, Reuse reuse, bool aliasesFollow)
    {
        _home = home;
        Reuse = reuse;
        Anchors = new(aliasesFollow);
        Printer = (home is null ? new() : YamlPrinter.Like(home.Source, home.Tree.Documents)) with
        {
            AllowsBlocks = reuse == Reuse.All,
            Writing = this,
        };
    }

    public Reuse Reuse { get; }

    public YamlPrinter Printer { get; }

    public YamlAnchors Anchors { get; }

    public Moves<YamlNode> MovedAnchors { get; } = new();

    public Moves<YamlNode> MovedComments { get; } = new();

    /// <summary>The edited text of the home, with one document for each of the values.</summary>
    public string Edit(Value documents)
    {
        var lineage = new Lineage(guesses: !Lineage.HoldsAny(documents, text => text == _home));
        var editor = new YamlDocuments(_home!, this, lineage);
        var text = editor.Rewrite(documents);
        var anchorsMoved = MovedAnchors.Settle(node => node.Parent);
        var commentsMoved = MovedComments.Settle(node => node.Parent);
        return anchorsMoved || commentsMoved ? editor.Rewrite(documents) : text;
    }

    public void Vacate(Node node)
    {
        MovedAnchors.Vacate((YamlNode)node);
        MovedComments.Vacate((YamlNode)node);
    }

    /// <summary>Whether a value was read from another YAML text than the one that is being edited.</summary>
    public bool IsForeign(Value value) => YamlSource.OriginOf(value).Text is { } text && text != _home;

    /// <summary>What a value brings from its origin to a new place.</summary>
    /// <param name="value">The value.</param>
    /// <param name="isInFlow">Whether the place is between brackets.</param>
    /// <param name="mayTakeAnchor">False if the place has an anchor of its own.</param>
    public YamlExcerpt ExcerptOf(Value value, bool isInFlow, bool mayTakeAnchor = true)
    {
        var origin = YamlSource.OriginOf(value);
        var bare = YamlPrinter.MarksOf(value);
        if (origin.Text is not YamlSource text || Reuse == Reuse.NoExcerpts)
            return bare;
        var node = text.Tree[origin.Node];
        var editor = new YamlEditor(text.Source, this, new(guesses: false)) { IsInNewPlace = true };
        bare = bare with { Comment = isInFlow ? "" : editor.CommentBeside(node) };
        if (node.Target is { } target)
        {
            if (mayTakeAnchor && Anchors.StaysAlias(node, value))
                return bare with { Tag = null, Text = $"*{target.Anchor}" };

            // If the anchor is gone, the first of its aliases becomes the anchor, unless that one was edited.
            mayTakeAnchor &= origin.Descent == Descent.Read;
            editor = new(text.Source, this, new(guesses: false)) { IsInNewPlace = true, TakesAnchors = mayTakeAnchor };
            node = target;
        }

        var takesAnchor = mayTakeAnchor && node.Anchor is not null && MovedAnchors.Take(node);
        if (takesAnchor)
            Anchors.Open(node);
        var excerpt = editor.Excerpt(node, value, isInFlow, bare);
        if (!takesAnchor)
            return excerpt;
        Anchors.Close(node, value);
        return excerpt with { Anchor = node.Anchor };
    }

    /// <summary>The lines of comments at the top of a document, if the value is one that leaves its own text.</summary>
    public string CommentsAtTop(Value value)
    {
        var origin = YamlSource.OriginOf(value);
        if (origin.Text is not YamlSource text || text == _home || !text.IsRoot(origin.Node))
            return "";
        var root = text.Tree[origin.Node];
        var start = root == text.Tree.Documents[0].Node ? 0 : Math.Min(root.Properties.IndicatorEnd, root.Start);
        var lines = SourceText
            .WithLineFeeds(text.Source[start, root.Start])
            .Split('\n', StringSplitOptions.TrimEntries);
        return string.Concat(lines.Where(line => line.StartsWith('#')).Select(line => line + "\n"));
    }

    /// <summary>
    /// The comments that a value brings from above its old place. A copy leaves them with the original.
    /// </summary>
    public IEnumerable<string> CommentsAbove(Value value)
    {
        var origin = YamlSource.OriginOf(value);
        if (origin.Text is not YamlSource text || text.Tree[origin.Node] is not { Member: { } member } node)
            return [];
        var source = text.Source;

        if (!source.StartsLine(member.Start))
            return [];

        var comments = source.CommentsAbove(member.Start, node.PreviousEnd);
        return comments.Length > 0 && (text != _home || MovedComments.Take(node)) ? comments : [];
    }
}
