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
    /// Reads a path in which only keys and indexes may stand, as in a flattened key or a change set. A number with no
    /// brackets, as in <c>a.0</c>, gives a step with <see cref="IndexStep.IsBare"/> set.
    /// </summary>
    public static Route ParseLiteral(string text, string separator = ".")
    {
        var route = Parse(text, readBracket: null, separator);
        if (Array.TrueForAll(route.Steps, step => step is KeyStep or IndexStep))
            return route;
        throw new ReshapeSyntaxException(
            "this path may hold only keys and indexes",
            new(text, 0, text.Length),
            "quote a key that is special, as in [\"*\"]"
        );
    }

    /// <summary>
    /// Reads a path. Brackets that hold more than a key, an index or a wildcard go to <paramref name="readBracket"/>.
    /// </summary>
    public static Route Parse(string text, BracketReader? readBracket = null, string separator = ".")
    {
        var steps = new List<Step>();
        var position = 0;

        // A separator by itself is the root, and has no steps.
        while (position < text.Length && text != separator)
        {
            var descends = separator == "." && text.AsSpan(position).StartsWith("..");
            if (descends)
                position += 2;
            else if (text.AsSpan(position).StartsWith(separator))
                position += separator.Length;
            else if (position > 0 && text[position] != '[')
                throw Unexpected(text, position, $"expected '{separator}' or '[' after ']'");

            if (descends && position == text.Length)
                throw Fault(text, position, "expected a key after '..'");
            var step = ReadStep(text, ref position, readBracket, separator);
            steps.Add(descends ? new DescentStep(step) : step);
        }

        return new Route([.. steps]);
    }

    /// <summary>
    /// Reads a string in single or double quotes, with JSON's escapes, and moves the position past it.
    /// </summary>
    public static string ReadQuoted(string text, ref int position)
    {
        var start = position;
        var quote = text[position++];
        var result = new StringBuilder();
        while (position < text.Length && text[position] != quote)
            AppendCharacter(text, ref position, result);
        var isClosed = position < text.Length;
        position++;
        if (!isClosed)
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

    private static Step ReadStep(string text, ref int position, BracketReader? readBracket, string separator)
    {
        // A separator at the end, as in "users.", means every child.
        if (position == text.Length)
            return AllStep.Any;
        if (text[position] == '[')
            return ReadBracket(text, ref position, readBracket);
        return ReadBare(text, ref position, separator);
    }

    // Reads a step with no brackets, which runs to the next separator or bracket.
    private static Step ReadBare(string text, ref int position, string separator)
    {
        var word = text.AsSpan(position);
        var nextSeparator = word.IndexOf(separator);
        if (nextSeparator >= 0)
            word = word[..nextSeparator];
        var nextBracket = word.IndexOfAny('[', ']');
        if (nextBracket >= 0)
            word = word[..nextBracket];
        if (word.IsEmpty)
            throw Unexpected(text, position, "expected a key");
        position += word.Length;
        return word switch
        {
            "*" => AllStep.Any,
            "{}" => new AllStep(ValueKind.Object),
            _ when TryParseBareIndex(word, out var index) => new IndexStep(index, isBare: true),
            _ => new KeyStep(word.ToString()),
        };
    }

    // A word such as 007 stays a key. The last character is checked because TryParse ignores trailing NULs.
    private static bool TryParseBareIndex(ReadOnlySpan<char> word, out long index)
    {
        index = 0;
        var hasLeadingZero = word is ['0', _, ..];
        return !hasLeadingZero
            && long.TryParse(word, NumberStyles.None, null, out index)
            && char.IsAsciiDigit(word[^1]);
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
            end = text.IndexOf(']', end);
            if (end < 0)
                throw Fault(text, position, "this '[' is not closed");
            step = IndexOrWildcard(text.AsSpan((position + 1)..end));
        }

        if (step is not null && end < text.Length && text[end] == ']')
        {
            position = end + 1;
            return step;
        }

        if (readBracket is null)
            throw Fault(text, position + 1, "expected an index or a quoted key, and then ']'");
        return readBracket(text, ref position);
    }

    private static Step? IndexOrWildcard(ReadOnlySpan<char> inside)
    {
        if (inside.IsEmpty)
            return new AllStep(ValueKind.Array);
        if (inside is "*")
            return AllStep.Any;
        if (long.TryParse(inside, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var index))
            return new IndexStep(index);
        return null;
    }

    // A stray ']' is the likelier mistake, so it is named in place of what was expected.
    private static ReshapeSyntaxException Unexpected(string text, int position, string expectation) =>
        Fault(text, position, text[position] == ']' ? "this ']' closes nothing" : expectation);

    private static ReshapeSyntaxException Fault(string text, int position, string reason) =>
        new($"bad path: {reason}", new(text, position, Math.Min(1, text.Length - position)));
}
