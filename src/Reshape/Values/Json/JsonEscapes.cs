using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Reshape.Values.Json;

/// <summary>
/// Strings to and from the text between JSON quotes. A lone surrogate survives both ways, as an escape.
/// </summary>
internal static class JsonEscapes
{
    /// <summary>The most bytes that one char can become.</summary>
    public const int MostBytesPerChar = 6;

    /// <summary>Decodes text that the scanner has checked.</summary>
    public static string Unescape(ReadOnlySpan<byte> text)
    {
        var next = text.IndexOf((byte)'\\');
        if (next < 0)
            return Encoding.UTF8.GetString(text);
        var chars = ArrayPool<char>.Shared.Rent(text.Length);
        var length = 0;
        for (; next >= 0; next = text.IndexOf((byte)'\\'))
        {
            length += Encoding.UTF8.GetChars(text[..next], chars.AsSpan(length));
            var letter = (char)text[next + 1];
            if (letter == 'u')
            {
                var hex = text.Slice(next + 2, 4);
                chars[length++] = (char)ushort.Parse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
                text = text[(next + 6)..];
            }
            else
            {
                chars[length++] = CharOf(letter);
                text = text[(next + 2)..];
            }
        }

        length += Encoding.UTF8.GetChars(text, chars.AsSpan(length));
        var result = new string(chars, 0, length);
        ArrayPool<char>.Shared.Return(chars);
        return result;
    }

    /// <summary>The character that a backslash and this letter stand for.</summary>
    public static char CharOf(char letter) =>
        letter switch
        {
            'b' => '\b',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            _ => letter,
        };

    /// <summary>The string as JSON, with its quotes.</summary>
    public static byte[] Quote(string text)
    {
        var room =
            text.Length <= 64 ? stackalloc byte[64 * MostBytesPerChar] : new byte[(long)text.Length * MostBytesPerChar];
        return [(byte)'"', .. room[..Escape(text, room)], (byte)'"'];
    }

    /// <summary>Writes the string, escaping only what JSON demands, and gives the length.</summary>
    public static int Escape(ReadOnlySpan<char> text, Span<byte> into)
    {
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c is >= ' ' and < '\u0080' and not ('"' or '\\'))
            {
                into[length++] = (byte)c;
            }
            else if (
                c >= '\u0080'
                && Rune.DecodeFromUtf16(text[i..], out var rune, out var width) == OperationStatus.Done
            )
            {
                length += rune.EncodeToUtf8(into[length..]);
                i += width - 1;
            }
            else
            {
                // A quote, a backslash, a control character or a lone surrogate.
                length += WriteEscape(c, into[length..]);
            }
        }

        return length;
    }

    /// <summary>Turns JSON text into UTF-8. A lone surrogate, which UTF-8 cannot hold, becomes an escape.</summary>
    public static ScanBuffer Transcode(ReadOnlySpan<char> json)
    {
        var buffer = new ScanBuffer(Encoding.UTF8.GetByteCount(json));
        Span<byte> escape = stackalloc byte[MostBytesPerChar];
        while (true)
        {
            var status = Utf8.FromUtf16(
                json,
                buffer.Free,
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            buffer.End += written;
            json = json[read..];
            if (status == OperationStatus.Done)
                return buffer;
            if (status == OperationStatus.DestinationTooSmall)
            {
                buffer.Resize(buffer.Length + Encoding.UTF8.GetByteCount(json));
                continue;
            }

            // What stopped the conversion is a lone surrogate. After a backslash its escape would make a valid \\, so a
            // character that cannot be escaped stands in for it, and the scanner refuses that.
            var backslashes = buffer.Length - 1 - buffer.Text.LastIndexOfAnyExcept((byte)'\\');
            buffer.Append(backslashes % 2 == 1 ? "\uFFFD"u8 : escape[..WriteEscape(json[0], escape)]);
            json = json[1..];
        }
    }

    private static int WriteEscape(char c, Span<byte> into)
    {
        var letter = c switch
        {
            '"' or '\\' => c,
            '\b' => 'b',
            '\f' => 'f',
            '\n' => 'n',
            '\r' => 'r',
            '\t' => 't',
            _ => 'u',
        };
        into[0] = (byte)'\\';
        into[1] = (byte)letter;
        if (letter != 'u')
            return 2;
        ((int)c).TryFormat(into[2..], out var digits, "x4", CultureInfo.InvariantCulture);
        return 2 + digits;
    }
}
