using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>Edits the list of documents in a YAML text.</summary>
internal sealed class YamlDocuments(YamlSource home, YamlWriting writing, Lineage lineage)
{
    private readonly SourceText _source = home.Source;

    /// <summary>The text with one document for each of the values.</summary>
    public string Rewrite(Value values)
    {
        var documents = home.Tree.Documents;
        var sources = lineage.OldItems(home.Documents, values);
        foreach (var gone in Enumerable.Range(0, documents.Count).Except(sources))
            writing.Vacate(documents[gone].Node);
        var editor = new YamlEditor(_source, writing, lineage);
        var top = documents.Count > 0 ? documents[0].Start : _source.Length;

        // The comments right above the first document are the file's, unless every document has some.
        var takesComments = Array.IndexOf(sources, 0) > 0 && documents.Skip(1).All(StartsWithComment);
        var movedFrom = takesComments ? _source.StartOfCommentsAbove(top, limit: 0) : top;
        var text = new StringBuilder(_source[0, movedFrom]);
        for (var i = 0; i < sources.Length; i++)
        {
            writing.Anchors.StartDocument();
            var oldIndex = sources[i];
            string document;
            if (oldIndex < 0)
            {
                document = _source.WithOwnLineEnds(writing.Printer.Document(values[i]) + "\n");
            }
            else
            {
                var end = oldIndex + 1 < documents.Count ? documents[oldIndex + 1].Start : _source.Length;
                document = editor.ReviseDocument(documents[oldIndex], values[i], end);
                if (oldIndex == 0)
                    document = _source[movedFrom, top] + document;
            }

            // A marker that only set a document apart from another is not needed at the very start.
            var marker = "---" + _source.NewLine;
            if (
                text.Length == 0
                && oldIndex > 0
                && _source[0] != '-'
                && document.StartsWith(marker, StringComparison.Ordinal)
            )
                document = document[marker.Length..];
            if (text.Length > 0 && text[^1] is not ('\r' or '\n'))
                text.Append(_source.NewLine);
            if (i > 0 && !EndsWithLine(text, "---") && !(document is ['%', ..] && EndsWithLine(text, "...")))
                text.Append(_source.WithOwnLineEnds(MarkerBefore(document)));
            text.Append(document);
        }

        return text.ToString();
    }

    /// <summary>What must stand between a document and the one before it.</summary>
    public static string MarkerBefore(string document)
    {
        var source = new SourceText(document);
        var first = source.SkipTrivia(0);
        if (source[first] == '%')
            return "...\n";
        return source[first] == '-' && YamlCursor.IsMarker(source, first) ? "" : "---\n";
    }

    private bool StartsWithComment(Member document) =>
        _source[document.Start, document.Node.Start].Contains('#', StringComparison.Ordinal);

    private bool EndsWithLine(StringBuilder text, string line)
    {
        var ending = _source.NewLine + line + _source.NewLine;
        return text.Length > ending.Length && text.ToString(text.Length - ending.Length, ending.Length) == ending;
    }
}
