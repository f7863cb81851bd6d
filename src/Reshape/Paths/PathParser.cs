using System.Globalization;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Paths;

/// <summary>
/// Reads a path written as text: <c>user.tags[0]</c>. By itself it knows keys, indexes and wildcards, and so runs no
/// code.
/// </summary>
internal static class PathParser
{
    /// <summary>Reads the bracketed step that starts at a position, and moves the position past it.</summary>
    public delegate Step BracketReader(string text, ref int position);

    /// <summary>
    /// Reads a path in which only keys and indexes may stand, as in a flattened key or a change set. A bare number is
    /// an <see cref="IndexStep"/> that is bare.
    /// </summary>
    public static Route ParseLiteral(string text, string separator = ".")
    {
        var route = Parse(text, null, separator);
        return Array.TrueForAll(route.Steps, step => step is KeyStep or IndexStep)
            ? route
            : throw new ReshapeSyntaxException(
                "this path may hold only keys and indexes",
                new(text, 0, text.Length),
                "quote a key that is special, as in [\"*\"]"
            );
    }

    public static Route Parse(string text, BracketReader? readBracket = null, string separator = ".")
    {
        var steps = new List<Step>();
        var position = 0;
        while (position < text.Length && text != separator)
        {
            var descends = separator == "." && text.AsSpan(position).StartsWith("..");
            if (descends || text.AsSpan(position).StartsWith(separator))
                position += descends ? 2 : separator.Length;
            else if (position > 0 && text[position] != '[')
                throw Fault(
                    text,
                    position,
                    text[position] == ']' ? "this ']' closes nothing" : $"expected '{separator}' or '[' after ']'"
                );

            var step =
                position == text.Length
                    ? (descends ? throw Fault(text, position, "expected a key after '..'") : AllStep.Any)
                : text[position] == '[' ? ReadBracket(text, ref position, readBracket)
                : ReadBare(text, ref position, separator);
            steps.Add(descends ? new DescentStep(step) : step);
        }

        return new Route([.. steps]);
    }

    /// <summary>
    /// Reads a string in single or double quotes, with JSON's escapes, and moves the position past it.
    /// </summary>
    public static string ReadQuoted(string text, ref int position)
    {
        var (start, quote, result) = (position, text[position++], new StringBuilder());
        while (position < text.Length && text[position] != quote)
            AppendCharacter(text, ref position, result);
        if (position++ >= text.Length)
            throw new ReshapeSyntaxException("this string is not closed", new(text, start, text.Length - start));
        return result.ToString();
    }

    /// <summary>Reads one character or escape of a string.</summary>
    public static void AppendCharacter(string text, ref int position, StringBuilder result)
    {
        var c = text[position++];
        if (c != '\\' || position == text.Length)
        {
            result.Append(c);
            return;
        }

        var letter = text[position++];
        if (
            letter == 'u'
            && position + 4 <= text.Length
            && ushort.TryParse(text.AsSpan(position, 4), NumberStyles.AllowHexSpecifier, null, out var unit)
        )
        {
            result.Append((char)unit);
            position += 4;
        }
        else if (letter is '"' or '\'' or '`' or '$' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't')
        {
            result.Append(JsonEscapes.CharOf(letter));
        }
        else
        {
            throw new ReshapeSyntaxException(
                "unknown escape in a string",
                new(text, position - 2, 2),
                letter == '('
                    ? "write a template: `text ${.key}`"
                    : @"write a backslash as \\, or a regular expression as /…/"
            );
        }
    }

    private static Step ReadBare(string text, ref int position, string separator)
    {
        var rest = text.AsSpan(position);
        rest = rest.IndexOf(separator) is >= 0 and var next ? rest[..next] : rest;
        rest = rest.IndexOfAny('[', ']') is >= 0 and var bracket ? rest[..bracket] : rest;
        if (rest.IsEmpty)
            throw Fault(text, position, text[position] == ']' ? "this ']' closes nothing" : "expected a key");
        position += rest.Length;
        return rest switch
        {
            "*" => AllStep.Any,
            "{}" => new AllStep(ValueKind.Object),
            _ when rest is "0" or [not '0', ..]
                    && long.TryParse(rest, NumberStyles.None, null, out var index)
                    && char.IsAsciiDigit(rest[^1]) => new IndexStep(index, isBare: true),
            _ => new KeyStep(rest.ToString()),
        };
    }

    private static Step ReadBracket(string text, ref int position, BracketReader? readBracket)
    {
        var end = position + 1;
        Step? step;
        if (end < text.Length && text[end] is '"' or '\'')
        {
            step = new KeyStep(ReadQuoted(text, ref end));
        }
        else
        {
            end = text.IndexOf(']', end) is >= 0 and var close
                ? close
                : throw Fault(text, position, "this '[' is not closed");
            step = text.AsSpan((position + 1)..end) switch
            {
                "" => new AllStep(ValueKind.Array),
                "*" => AllStep.Any,
                var digits => long.TryParse(
                    digits,
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out var index
                )
                    ? new IndexStep(index)
                    : null,
            };
        }

        if (step is null || end == text.Length || text[end] != ']')
            return readBracket is null
                ? throw Fault(text, position + 1, "expected an index or a quoted key, and then ']'")
                : readBracket(text, ref position);
        position = end + 1;
        return step;
    }

    private static ReshapeSyntaxException Fault(string text, int position, string reason) =>
        new($"bad path: {reason}", new(text, position, Math.Min(1, text.Length - position)));
}
