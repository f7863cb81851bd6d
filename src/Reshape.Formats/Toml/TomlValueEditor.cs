using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Edits what stands after an equals sign. A string keeps its kind of quote, and a date stays a date.
/// </summary>
internal sealed class TomlValueEditor(SourceText source, Lineage lineage, TomlExcerpts excerpts)
    : Editor(source, lineage)
{
    private readonly TomlPrinter _printer = new(excerpts);

    /// <summary>The text of a node for a value that comes from it, or null if none of it can stay.</summary>
    public string? TryRewrite(Node node, Value value) => ReviseContent(node, value);

    public string Rewrite(Node node, Value value) => Revise(node, value) ?? WriteValue(node, node, value, indent: null);

    protected override string WriteKey(Node parent, string key) => TomlPrinter.Key(key);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        (key is null ? "" : $"{TomlPrinter.Key(key)} = ") + Source.WithOwnLineEnds(_printer.Inline(value));

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        if (value.IsContainer || Origin.Of(value) is { Text: TomlSource, Descent: Descent.Read })
            return Source.WithOwnLineEnds(_printer.Inline(value));
        if (old.Value.IsNumber && TomlFloats.IsFloat(old.Value, value))
        {
            var number = _printer.Inline(value);
            return number.AsSpan().ContainsAny(".eE") ? number : number + ".0";
        }

        if (!value.IsString || TomlSource.IsLiteral(value))
            return _printer.Inline(value);
        var text = value.AsString();
        var quoted = TomlPrinter.Quote(text);
        if (TomlSource.IsLiteral(old.Value) && TomlWords.IsLiteral(text))
            return text;
        var quote = Source[old.Start];
        if (quote is not ('\'' or '"') || text.Any(c => NeedsEscape(c, quote)))
            return quoted;
        if (!text.Contains('\n'))
            return $"{quote}{text}{quote}";

        var hadTripleQuotes = Source[old.Start + 1] == quote && Source[old.Start + 2] == quote;
        if (!hadTripleQuotes)
            return quoted;
        var triple = new string(quote, 3);
        return Source.WithOwnLineEnds($"{triple}\n{text}{triple}");
    }

    private static bool NeedsEscape(char c, char quote) =>
        c == quote || (c == '\\' && quote == '"') || (char.IsControl(c) && c != '\n');
}
