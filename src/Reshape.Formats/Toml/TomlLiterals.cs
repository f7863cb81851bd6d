using System.Runtime.CompilerServices;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Dates, times, <c>inf</c> and <c>nan</c>. They are read as text, and that very text is written back without quotes
/// wherever a program moves it.
/// </summary>
internal static class TomlLiterals
{
    private const int LongestLiteral = 49;

    // A weak set of string instances: an equal string from elsewhere is not marked, and nothing is kept alive.
    private static readonly ConditionalWeakTable<string, string> Marked = [];

    public static Value Mark(string text)
    {
        Marked.AddOrUpdate(text, "");
        return text;
    }

    public static bool IsMarked(Value value) => value.Form == Form.String && Marked.TryGetValue(value.String, out _);

    /// <summary>Whether text that a program made can stand without quotes.</summary>
    public static bool CanBe(string text)
    {
        if (text.Length > LongestLiteral)
            return false;
        try
        {
            var read = new TomlReader(new SourceText($"v={text}")).Read().Value["v"];
            return IsMarked(read) && read.String == text;
        }
        catch (ReshapeInputException)
        {
            return false;
        }
    }
}
