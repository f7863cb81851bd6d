using System.Buffers;
using System.Globalization;
using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Reads the text of scalars in each of YAML's styles. Each method takes the position of a scalar's first character,
/// and gives its end.
/// </summary>
internal sealed class YamlScalarScanner(SourceText source, YamlCursor cursor)
{
    private static readonly SearchValues<char> PlainStops = SearchValues.Create(":#\r\n");
    private static readonly SearchValues<char> PlainStopsInFlow = SearchValues.Create(":#\r\n,[]{}");

    private readonly StringBuilder _text = new();

    /// <summary>Where the part of a plain scalar that is on one line ends, before any blanks.</summary>
    public int EndOfPlainLine(int start, bool isInFlow)
    {
        var text = source.Text.AsSpan();
        var end = start;
        while (true)
        {
            var length = text[end..].IndexOfAny(isInFlow ? PlainStopsInFlow : PlainStops);
            end = length < 0 ? text.Length : end + length;
            var next = source[end + 1];
            var isText = source[end] switch
            {
                ':' => !YamlCursor.IsSpace(next) && !(isInFlow && YamlCursor.IsFlowIndicator(next)),
                '#' => !YamlCursor.IsSpace(source[end - 1]),
                _ => false,
            };
            if (!isText)
                break;
            end++;
        }

        while (end > start && text[end - 1] is ' ' or '\t')
            end--;
        return end;
    }

    /// <summary>
    /// Reads a scalar without quotes, which goes on over the lines that are indented past its parent.
    /// </summary>
    public ReadOnlySpan<char> Plain(int start, int parentIndent, bool isInFlow, out int end)
    {
        end = EndOfPlainLine(start, isInFlow);
        var firstLine = source.Text.AsSpan(start, end - start);
        _text.Clear();
        while (source[source.SkipBlanks(end)] is '\n' or '\r')
        {
            var next = SkipBreaks(source.SkipBlanks(end), out var breaks, out var lineStart);
            var isInside = isInFlow || SpacesAt(lineStart) > parentIndent;
            if (!isInside || YamlCursor.IsMarker(source, lineStart))
                break;
            var lineEnd = EndOfPlainLine(next, isInFlow);
            if (lineEnd == next)
                break;
            if (_text.Length == 0)
                _text.Append(firstLine);
            Fold(breaks);
            _text.Append(source.Text, next, lineEnd - next);
            end = lineEnd;
        }

        return _text.Length == 0 ? firstLine : _text.ToString();
    }

    /// <summary>Reads a scalar in single or double quotes.</summary>
    public ReadOnlySpan<char> Quoted(int start, out int end)
    {
        var quote = source[start];
        var position = start + 1;
        _text.Clear();
        while (true)
        {
            var rest = source.Text.AsSpan(position);
            var length = rest.IndexOfAny(quote == '"' ? "\"\\\r\n" : "'\r\n");
            if (length < 0)
                throw NeverClosed(start);
            var run = rest[..length];
            position += length;
            if (source[position] is '\r' or '\n')
            {
                _text.Append(run.TrimEnd(" \t"));
                position = SkipBreaksInQuotes(position, start, out var breaks);
                Fold(breaks);
            }
            else if (source[position] == '\\')
            {
                _text.Append(run);
                position = AppendEscape(position, start);
            }
            else if (quote == '\'' && source[position + 1] == quote)
            {
                _text.Append(run).Append(quote);
                position += 2;
            }
            else
            {
                end = position + 1;
                return _text.Length == 0 ? run : _text.Append(run).ToString();
            }
        }
    }

    /// <summary>Reads a literal (<c>|</c>) or folded (<c>&gt;</c>) block. It ends at the start of a line.</summary>
    public string Block(int start, int parentIndent, out int end)
    {
        end = ReadHeader(start, out var chomping, out var statedIndent);
        var indent = statedIndent > 0 ? Math.Max(0, parentIndent) + statedIndent : FindIndent(end, parentIndent);
        var breaks = 0;
        var hasText = false;
        var wasFoldable = false;
        _text.Clear();
        for (; end < source.Length && !YamlCursor.IsMarker(source, end); end = source.NextLine(end))
        {
            var lineEnd = source.LineEnd(end);
            var spaces = SpacesAt(end);
            var isBlank = source.SkipBlanks(end) == lineEnd;
            if (spaces < indent && !isBlank)
                break;
            if (spaces >= indent && end + indent < lineEnd)
            {
                // Lines that are indented further are not folded.
                var isFoldable = source[start] == '>' && source[end + indent] is not (' ' or '\t');
                if (isFoldable && wasFoldable)
                    Fold(breaks);
                else
                    _text.Append('\n', breaks);
                _text.Append(source.Text, end + indent, lineEnd - end - indent);
                hasText = true;
                wasFoldable = isFoldable;
                breaks = 0;
            }

            if (lineEnd < source.Length || isBlank)
                breaks++;
        }

        if (chomping == '+')
            _text.Append('\n', breaks);
        else if (chomping != '-' && hasText && breaks > 0)
            _text.Append('\n');
        return _text.ToString();
    }

    private static char? Unescape(char letter) =>
        letter switch
        {
            '0' => '\0',
            'a' => '\a',
            'b' => '\b',
            't' => '\t',
            'n' => '\n',
            'v' => '\v',
            'f' => '\f',
            'r' => '\r',
            'e' => '\e',
            'N' => '\u0085',
            '_' => '\u00a0',
            'L' => '\u2028',
            'P' => '\u2029',
            '\t' or ' ' or '"' or '/' or '\\' or '\'' => letter,
            _ => null,
        };

    /// <summary>Reads a header such as <c>|2-</c>, and gives the start of the next line.</summary>
    private int ReadHeader(int start, out char chomping, out int indent)
    {
        chomping = default;
        indent = 0;
        var position = start + 1;
        for (; ; position++)
        {
            var c = source[position];
            if (c is '+' or '-' && chomping == default)
                chomping = c;
            else if (c is >= '1' and <= '9' && indent == 0)
                indent = c - '0';
            else
                break;
        }

        var next = source[source.SkipBlanks(position)];
        cursor.HasSeenComment |= next == '#';
        if (next is not ('#' or '\r' or '\n' or '\0'))
            throw cursor.Fault(
                "a block of text starts on the next line",
                position,
                $"text that starts with {source[start]} needs quotes"
            );
        return source.NextLine(position);
    }

    /// <summary>
    /// The indentation of a block's first line with text. If it has none, all its lines count as empty.
    /// </summary>
    private int FindIndent(int line, int parentIndent)
    {
        var widestEmpty = 0;
        for (; line < source.Length; line = source.NextLine(line))
        {
            var spaces = SpacesAt(line);
            var lineEnd = source.LineEnd(line);
            var isEmpty = line + spaces == lineEnd || (spaces <= parentIndent && source.SkipBlanks(line) == lineEnd);
            if (isEmpty)
            {
                widestEmpty = Math.Max(widestEmpty, spaces);
                continue;
            }

            if (spaces <= parentIndent)
                break;
            if (widestEmpty > spaces)
                throw cursor.Fault("an empty line above this one has more spaces than the block's indentation", line);
            return spaces;
        }

        return Math.Max(widestEmpty, parentIndent + 1);
    }

    private int SpacesAt(int lineStart)
    {
        var end = lineStart;
        while (source[end] == ' ')
            end++;
        return end - lineStart;
    }

    // One line end is a space. Of several, the first is dropped.
    private void Fold(int breaks) => _text.Append(breaks == 1 ? ' ' : '\n', Math.Max(1, breaks - 1));

    /// <summary>Steps from a line end over all the white space that follows.</summary>
    private int SkipBreaks(int position, out int breaks, out int lineStart)
    {
        breaks = 0;
        do
        {
            lineStart = position + (source[position] == '\r' && source[position + 1] == '\n' ? 2 : 1);
            position = source.SkipBlanks(lineStart);
            breaks++;
        } while (source[position] is '\r' or '\n');
        return position;
    }

    private int SkipBreaksInQuotes(int position, int quoteStart, out int breaks)
    {
        position = SkipBreaks(position, out breaks, out var lineStart);
        return YamlCursor.IsMarker(source, lineStart) ? throw NeverClosed(quoteStart) : position;
    }

    private ReshapeInputException NeverClosed(int start) => cursor.Fault("a quote is never closed", start);

    /// <summary>Adds what the escape at a backslash stands for, and gives the position after it.</summary>
    private int AppendEscape(int backslash, int quoteStart)
    {
        var letter = source[backslash + 1];
        if (letter is '\r' or '\n')
        {
            var next = SkipBreaksInQuotes(backslash + 1, quoteStart, out var breaks);
            _text.Append('\n', breaks - 1);
            return next;
        }

        if (Unescape(letter) is { } c)
        {
            _text.Append(c);
            return backslash + 2;
        }

        var code = CodeAt(backslash, out var end);

        // As in JSON, a character may be written as its two surrogates.
        if (
            code is >= 0xD800 and <= 0xDBFF
            && source[end] == '\\'
            && CodeAt(end, out end) is >= 0xDC00 and <= 0xDFFF and var low
        )
            code = char.ConvertToUtf32((char)code, (char)low);
        if (!Rune.IsValid(code))
            throw cursor.Fault("this escape names no character", backslash);
        _text.Append(char.ConvertFromUtf32(code));
        return end;
    }

    /// <summary>The number in an escape that starts with <c>\x</c>, <c>\u</c> or <c>\U</c>.</summary>
    private int CodeAt(int backslash, out int end)
    {
        var digits = source[backslash + 1] switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => 0,
        };
        end = backslash + 2 + digits;
        if (
            end <= source.Length
            && int.TryParse(
                source.Text.AsSpan(end - digits, digits),
                NumberStyles.AllowHexSpecifier,
                CultureInfo.InvariantCulture,
                out var code
            )
        )
            return code;
        throw cursor.Fault("this is not an escape", backslash, "in single quotes, a backslash stands for itself");
    }
}
