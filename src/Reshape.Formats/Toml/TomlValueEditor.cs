using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

/// <summary>
/// Edits what stands after an equals sign. A string keeps its kind of quote, and a date stays a date.
/// </summary>
internal sealed class TomlValueEditor(SourceText source) : Editor(source)
{
    public string Rewrite(Node node, Value value) => Revise(node, value) ?? WriteValue(node, node, value, null);

    protected override string WriteKey(Node parent, string key) => TomlPrinter.Key(key);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        key is null ? TomlPrinter.Inline(value) : $"{TomlPrinter.Key(key)} = {TomlPrinter.Inline(value)}";

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        // TOML's readers tell 1.0 from 1, and arithmetic that comes out whole must not turn one into the other.
        if (
            value.Form == Values.Form.Double
            && old.Value.IsNumber
            && TomlPrinter.Inline(value) is var number
            && !number.AsSpan().ContainsAny(".eE")
        )
            return number + ".0";
        if (!value.IsString || TomlLiterals.IsMarked(value))
            return TomlPrinter.Inline(value);
        var text = value.AsString();
        var quoted = TomlPrinter.Quote(text);
        if (TomlLiterals.IsMarked(old.Value) && TomlLiterals.CanBe(text))
            return text;
        var quote = Source[old.Start];
        var isVerbatim =
            quote is '\'' or '"'
            && !text.Any(c => c == quote || (c == '\\' && quote == '"') || (char.IsControl(c) && c != '\n'));
        if (isVerbatim && text.Contains('\n') && Source[old.Start + 1] == quote && Source[old.Start + 2] == quote)
            return Source.WithOwnLineEnds($"{new string(quote, 3)}\n{text}{new string(quote, 3)}");
        return isVerbatim && !text.Contains('\n') ? $"{quote}{text}{quote}" : quoted;
    }
}
