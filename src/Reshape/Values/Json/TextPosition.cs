using System.Text;

namespace Reshape.Values.Json;

/// <summary>A line and a column, both counted from 1. Columns count characters.</summary>
internal readonly record struct TextPosition(long Line, long Column)
{
    public static TextPosition First => new(1, 1);

    /// <summary>Where the end of some UTF-8 is, counted from its own start.</summary>
    public static TextPosition EndOf(ReadOnlySpan<byte> text)
    {
        var lines = ByteCounts.Of(text, (byte)'\n');
        var lastLine = lines == 0 ? text : text[(text.LastIndexOf((byte)'\n') + 1)..];
        return new(lines + 1, Encoding.UTF8.GetCharCount(lastLine) + 1);
    }

    /// <summary>Moves on by text that ends at <paramref name="end"/>, counted from its own start.</summary>
    public TextPosition Then(TextPosition end) =>
        end.Line == 1 ? new(Line, Column + end.Column - 1) : new(Line + end.Line - 1, end.Column);
}
