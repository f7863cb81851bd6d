using System.Text;
using Reshape.Formats.Documents;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Toml;

/// <summary>Writes values as TOML 1.0.</summary>
/// <param name="excerpts">
/// What gives values their old text and comments. Without it they keep only their spellings.
/// </param>
internal sealed class TomlPrinter(TomlExcerpts? excerpts)
{
    private const int LongestLine = 100;

    /// <summary>Whether a value is best written under headers: an object, or an array of nothing but objects.</summary>
    public bool TakesHeaders(Value value) =>
        CanTakeHeaders(value) && (excerpts is null || !TomlExcerpts.WasInline(value));

    public static bool CanTakeHeaders(Value value) =>
        value.IsObject || (value.Count > 0 && value.All(item => item.IsObject));

    /// <summary>The sections of a table or a list of them, each after a blank line.</summary>
    public string Sections(string[] path, Value parent, Value value, bool isItem) =>
        Append(new(), Key(path), parent, value, isItem).ToString();

    /// <summary>A key, or a dotted path of them, with quotes where they are needed.</summary>
    public static string Key(params IEnumerable<string> path) =>
        string.Join('.', path.Select(key => CanBeBare(key) ? key : Quote(key)));

    /// <summary>The lines of a statement in a table, with its comments.</summary>
    public string Statement(Value table, string key, Value value, string indent = "")
    {
        var above = excerpts?.CommentsAbove(table, value) ?? "";
        return $"{above}{indent}{key} = {AfterEquals(value)}{CommentBeside(value)}\n";
    }

    /// <summary>The value of a statement. A long array has a line for each item.</summary>
    private string AfterEquals(Value value)
    {
        if (excerpts?.TextOf(value) is { } own)
            return own;
        var line = Inline(value);
        if (!value.IsArray || line.Length <= LongestLine)
            return line;
        var items = value.Select(item => $"  {Inline(item)},\n");
        return $"[\n{string.Concat(items)}]";
    }

    public string Inline(Value value)
    {
        if (excerpts?.TextOf(value) is { } own)
            return own;
        if (value.Count == 0)
            return TomlSource.SpellingOf(value) ?? Scalar(value);
        var members = new List<string>();
        FormatErrors.ForEachChild(value, (key, item) =>
            members.Add(key is null ? Inline(item) : $"{Key(key)} = {Inline(item)}")
        );
        return value.IsObject ? $"{{ {string.Join(", ", members)} }}" : $"[{string.Join(", ", members)}]";
    }

    // TOML's escapes are those of JSON, and DEL needs one too.
    public static string Quote(string text) =>
        Encoding
            .UTF8.GetString(JsonEscapes.Quote(FormatErrors.WholeText("TOML", text)))
            .Replace("\u007f", @"\u007f", StringComparison.Ordinal);

    private static bool CanBeBare(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-');

    private string CommentBeside(Value value) => excerpts is null ? "" : TomlExcerpts.CommentBeside(value);

    private StringBuilder Append(StringBuilder text, string name, Value parent, Value value, bool isItem)
    {
        if (value.IsArray)
        {
            FormatErrors.ForEachChild(value, (_, item) => Append(text, name, value, item, isItem: true));
            return text;
        }

        // A table that holds only other tables needs no header, since theirs imply it.
        var above = name.Length > 0 ? excerpts?.CommentsAbove(parent, value) ?? "" : "";
        var beside = CommentBeside(value);
        var needsHeader = isItem || value.Count == 0 || !value.All(TakesHeaders) || (above + beside).Length > 0;
        if (name.Length > 0 && needsHeader)
            text.Append('\n').Append(above).Append(isItem ? $"[[{name}]]" : $"[{name}]").Append(beside).Append('\n');

        // Statements come first: below an inner header, they would belong to that table.
        FormatErrors.ForEachChild(value, (key, item) =>
        {
            if (!TakesHeaders(item))
                text.Append(Statement(value, Key(key!), item));
        });
        FormatErrors.ForEachChild(value, (key, item) =>
        {
            if (!TakesHeaders(item))
                return;
            var innerName = name.Length == 0 ? Key(key!) : $"{name}.{Key(key!)}";
            Append(text, innerName, value, item, isItem: false);
        });
        Limits.CheckSize(text.Length);
        return text;
    }

    private static string Scalar(Value value) =>
        value.Kind switch
        {
            ValueKind.Null or ValueKind.Missing => throw FormatErrors.Error(
                "TOML",
                "null",
                "remove the key, or give it a value"
            ),
            ValueKind.String => Quote(value.AsString()),
            ValueKind.Number => Number(value, value.ToJson()),
            _ => value.ToJson(),
        };

    private static string Number(Value number, string text)
    {
        var isFloat = text.AsSpan().ContainsAny(".eE");
        var fits64Bits = isFloat ? double.IsFinite(Numbers.ToDouble(number)) : long.TryParse(text, out _);
        if (fits64Bits)
            return text;

        // A whole double that is too large for an integer still fits as a float.
        if (number.Form == Form.Double)
            return text + ".0";
        throw FormatErrors.Error(
            "TOML",
            $"{Description.Of(number)}, which passes 64 bits",
            "make it text with string()"
        );
    }
}
