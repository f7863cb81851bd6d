using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// The new text of a replacement, in which <c>$1</c>, <c>$&lt;name&gt;</c> and <c>${name}</c> are groups, <c>$&amp;</c>
/// is the match, and <c>$$</c> is a dollar sign. A <c>$</c> that names nothing stands for itself.
/// </summary>
/// <param name="template">The new text.</param>
/// <param name="isJavaScript">
/// Chooses where the two dialects differ. With one group, <c>$10</c> is that group and a zero in JavaScript, and plain
/// text in .NET. Only .NET has <c>$0</c>, <c>$+</c> and <c>$_</c>.
/// </param>
internal sealed class Substitution(string template, bool isJavaScript)
{
    public void Append(StringBuilder result, string text, Match match)
    {
        var rest = template.AsSpan();
        for (var dollar = rest.IndexOf('$'); dollar >= 0; dollar = rest.IndexOf('$'))
        {
            result.Append(rest[..dollar]);
            rest = rest[(dollar + 1)..];
            if (Read(rest, match) is var (length, part))
            {
                result.Append(text.AsSpan(part));
                rest = rest[length..];
            }
            else
            {
                result.Append('$');
                rest = rest.StartsWith('$') ? rest[1..] : rest;
            }

            // Each $ can stand for the whole text, so even one replacement can be huge.
            Strings.CheckLength(result.Length);
        }

        result.Append(rest);
    }

    private static Range PlaceOf(Group group) => group.Index..(group.Index + group.Length);

    private static (int Length, Range Part)? ReadGroup(ReadOnlySpan<char> name, int length, Match match)
    {
        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        var group = isNumber ? match.Groups[number] : match.Groups[name.ToString()];

        // .NET gives a group with no name for one that the pattern lacks.
        return group.Name == "" ? null : (length, PlaceOf(group));
    }

    /// <summary>Reads what follows a <c>$</c>: how long that is, and which part of the text it stands for.</summary>
    private (int Length, Range Part)? Read(ReadOnlySpan<char> rest, Match match)
    {
        switch (rest)
        {
            case ['&', ..]:
                return (1, PlaceOf(match));
            case ['`', ..]:
                return (1, ..match.Index);
            case ['\'', ..]:
                return (1, (match.Index + match.Length)..);
            case ['+', ..] when !isJavaScript:
                return (1, PlaceOf(match.Groups.Values.Last()));
            case ['_', ..] when !isJavaScript:
                return (1, ..);
            case ['{' or '<', ..]:
                var close = rest.IndexOf(rest[0] == '{' ? '}' : '>');
                return close < 0 ? null : ReadGroup(rest[1..close], close + 1, match);
            case [>= '0' and <= '9', ..]:
                return ReadNumber(rest, match);
            default:
                return null;
        }
    }

    private (int Length, Range Part)? ReadNumber(ReadOnlySpan<char> rest, Match match)
    {
        var end = rest.IndexOfAnyExceptInRange('0', '9');
        var digits = end < 0 ? rest : rest[..end];
        if (!isJavaScript)
            return ReadGroup(digits, digits.Length, match);
        for (var length = Math.Min(digits.Length, 2); length > 0; length--)
        {
            if (digits[..length].ContainsAnyExcept('0') && ReadGroup(digits[..length], length, match) is { } group)
                return group;
        }

        return null;
    }
}
