using System.Text;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The text functions that take a regular expression.</summary>
internal static class PatternVerbs
{
    /// <summary>The first match and its groups, or null.</summary>
    public static Value Match(string text, TextPattern pattern) =>
        pattern.Matches(text).FirstOrDefault() is { } match ? Groups(text, match) : Value.Null;

    public static Value MatchAll(string text, TextPattern pattern)
    {
        var matches = new ArrayBuilder();
        foreach (var match in pattern.Matches(text))
            matches.Add(Groups(text, match));
        return matches.Build();
    }

    /// <summary>The named groups of the first match as an object, or null.</summary>
    public static Value Capture(string text, TextPattern pattern)
    {
        if (pattern.Matches(text).FirstOrDefault() is not { } match)
            return Value.Null;
        var named = new ObjectBuilder();
        foreach (var group in match.Groups.Values.Where(group => !char.IsAsciiDigit(group.Name[0])))
            named.Set(group.Name, TextOf(text, group));
        var result = named.Build();
        if (result.Count > 0)
            return result;
        throw new ReshapeDataException($"capture needs named groups, and {pattern} has none")
        {
            Hint = "name a group as in (?<year>\\d+), or use match",
        };
    }

    /// <summary>Splits at each match. What the groups of a match capture goes between the parts.</summary>
    public static Value Split(string text, TextPattern separator)
    {
        var parts = new ArrayBuilder();
        var start = 0;
        foreach (var match in separator.Matches(text))
        {
            // An empty match does not split at the start of a part, or at the end of the text.
            if (match.Length == 0 && (match.Index == start || match.Index == text.Length))
                continue;
            parts.Add(text[start..match.Index]);
            for (var i = 1; i < match.Groups.Count; i++)
                parts.Add(TextOf(text, match.Groups.Values.ElementAt(i)));
            start = match.Index + match.Length;
        }

        parts.Add(text[start..]);
        return parts.Build();
    }

    /// <summary>Puts in each match's place what <paramref name="append"/> writes for it.</summary>
    public static string Replace(string text, IEnumerable<Match> matches, Action<StringBuilder, string, Match> append)
    {
        var result = new StringBuilder();
        var start = 0;
        foreach (var match in matches)
        {
            result.Append(text, start, match.Index - start);
            append(result, text, match);
            Strings.CheckLength(result.Length);
            start = match.Index + match.Length;
        }

        return result.Append(text, start, text.Length - start).ToString();
    }

    /// <summary>A match as an array: its text, and then each group's text or null.</summary>
    public static Value Groups(string text, Match match) =>
        Container.ArrayOf([.. match.Groups.Values.Select(group => TextOf(text, group))]);

    private static Value TextOf(string text, Group group) =>
        group.Success ? text.Substring(group.Index, group.Length) : Value.Null;
}
