using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>
/// Dates, times, <c>inf</c> and <c>nan</c>. They are read as text, and that very text is written back without quotes
/// wherever a program moves it.
/// </summary>
internal static class TomlLiterals
{
    // A weak set of string instances: an equal string from elsewhere is not marked, and nothing is kept alive.
    private static readonly ConditionalWeakTable<string, string> Marked = [];

    public static Value Mark(string text)
    {
        Marked.AddOrUpdate(text, "");
        return text;
    }

    public static bool IsMarked(Value value) => value.Form == Form.String && Marked.TryGetValue(value.String, out _);
}
