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

    /// <summary>Decodes text that the scanner has passed.</summary>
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
            chars[length++] =
                letter == 'u'
                    ? (char)
                        ushort.Parse(
                            text.Slice(next + 2, 4),
                            NumberStyles.AllowHexSpecifier,
                            CultureInfo.InvariantCulture
                        )
                    : CharOf(letter);
            text = text[(next + (letter == 'u' ? 6 : 2))..];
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
                length += WriteEscape(c, into[length..]);
            }
        }

        return length;
    }

    /// <summary>Turns JSON text into UTF-8. A lone surrogate, which UTF-8 cannot hold, becomes an escape.</summary>
    public static ScanBuffer Transcode(ReadOnlySpan<char> json)
    {
        var buffer = new ScanBuffer(Encoding.UTF8.GetByteCount(json), reused: false);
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

            buffer.Append(escape[..WriteEscape(json[0], escape)]);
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
        (into[0], into[1]) = ((byte)'\\', (byte)letter);
        return letter == 'u' && ((int)c).TryFormat(into[2..], out var digits, "x4", CultureInfo.InvariantCulture)
            ? 2 + digits
            : 2;
    }
}
