using System.Buffers;
using System.Globalization;
using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Toml;

// The four kinds of string: in double or single quotes, one or three of them.
internal sealed partial class TomlScanner
{
    private const string BackslashHint = @"write a backslash as \\, or put the text in single quotes";

    private readonly StringBuilder _string = new();

    private static SearchValues<char> BasicStops => field ??= SearchValues.Create([.. Controls, '"', '\\']);

    private static SearchValues<char> LiteralStops => field ??= SearchValues.Create([.. Controls, '\'']);

    private string ReadString(bool allowsLines)
    {
        var opening = Position;
        var quote = Current;
        var hasLines = allowsLines && At(opening + 1) == quote && At(opening + 2) == quote;
        Position += hasLines ? 3 : 1;
        // A line end just after the opening quotes is no part of the text.
        if (hasLines)
            TakeLineEnd();
        _string.Clear();
        while (true)
        {
            var start = Position;
            SkipUntil(quote == '"' ? BasicStops : LiteralStops);
            _string.Append(_text, start, Position - start);
            if (Current == quote)
            {
                if (hasLines ? TakeRunOfQuotes(quote) : Take(quote))
                    return _string.ToString();
            }
            else if (Current == '\\')
            {
                ReadEscape(hasLines);
            }
            else if (hasLines && TakeLineEnd())
            {
                // The text would otherwise differ with the system that saved the file.
                _string.Append('\n');
            }
            else if (Rest is [] or ['\n', ..] or ['\r', '\n', ..])
            {
                throw Fault("a string is never closed", opening);
            }
            else
            {
                throw Fault($"a string cannot hold the control character {Warnings.Show($"{Current}")}", Position);
            }
        }
    }

    /// <summary>Says whether the quotes close a string of several lines. Up to two more belong to its text.</summary>
    private bool TakeRunOfQuotes(char quote)
    {
        var count = 0;
        while (count < 5 && Take(quote))
            count++;
        var closes = count >= 3;
        _string.Append(quote, closes ? count - 3 : count);
        return closes;
    }

    private void ReadEscape(bool hasLines)
    {
        var backslash = Position;
        Position++;
        if (hasLines && TrySkipContinuation())
            return;
        var letter = At(backslash + 1);
        var simple = "btnfre\"\\".IndexOf(letter, StringComparison.Ordinal);
        if (simple >= 0)
        {
            _string.Append("\b\t\n\f\r\e\"\\"[simple]);
            Position = backslash + 2;
            return;
        }

        var length = letter switch
        {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            _ => throw Fault("a backslash in a string starts no escape that TOML has", backslash, BackslashHint),
        };
        Position = backslash + 2;
        var digits = Rest[..Math.Min(length, Rest.Length)];
        if (digits.Length < length || digits.ContainsAnyExcept(TomlWords.HexDigits))
            throw Fault(
                FormattableString.Invariant($"the escape \\{letter} needs {length} hexadecimal digits"),
                backslash,
                BackslashHint
            );
        if (
            !Rune.TryCreate(
                uint.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture),
                out var rune
            )
        )
            throw Fault($"the escape \\{letter}{digits} names no Unicode character", backslash);
        _string.Append(rune.ToString());
        Position += length;
    }

    /// <summary>A backslash that ends a line drops all the white space that follows it.</summary>
    private bool TrySkipContinuation()
    {
        SkipBlanks();
        if (!TakeLineEnd())
            return false;
        do
        {
            SkipBlanks();
        } while (TakeLineEnd());
        return true;
    }
}
