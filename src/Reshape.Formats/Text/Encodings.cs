using System.Buffers;
using System.Text;

namespace Reshape.Formats.Text;

/// <summary>
/// Finds encodings by name and by the look of a file's first bytes. Every one of them throws where another would put a
/// question mark.
/// </summary>
internal static class Encodings
{
    public const int Utf8 = 65001;

    private const int Utf16Little = 1200;
    private const int Utf16Big = 1201;
    private const int Utf32Little = 12000;
    private const int Utf32Big = 12001;
    private const int SampleSize = 4096;

    public static Encoding Windows1252 => Strict(CodePagesEncodingProvider.Instance.GetEncoding(1252)!);

    /// <summary>
    /// The encoding with a name such as <c>shift_jis</c>, <c>cp1251</c> or <c>utf16le</c>, or null if there is none.
    /// </summary>
    public static Encoding? Named(string name)
    {
        name = name.ToLowerInvariant();
        name = name is ['u', 't', 'f', not '-', ..] ? $"utf-{name[3..]}" : name;
        try
        {
            return Strict(
                int.TryParse(name.AsSpan(name.StartsWith("cp", StringComparison.Ordinal) ? 2 : 0), out var page)
                && page > 0
                    ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                    : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)
            );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        (strict.EncoderFallback, strict.DecoderFallback) = (
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );
        return strict;
    }

    /// <summary>
    /// The length of the byte-order mark that starts the text, or 0, and its encoding, which is null for UTF-8.
    /// </summary>
    public static int ReadMark(ReadOnlySpan<byte> start, out Encoding? encoding)
    {
        var (length, page) = start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (3, 0),
            [0xFF, 0xFE, 0, 0, ..] => (4, Utf32Little),
            [0, 0, 0xFE, 0xFF, ..] => (4, Utf32Big),
            [0xFF, 0xFE, ..] => (2, Utf16Little),
            [0xFE, 0xFF, ..] => (2, Utf16Big),
            _ => (0, 0),
        };
        encoding = page == 0 ? null : Strict(Encoding.GetEncoding(page));
        return length;
    }

    /// <summary>
    /// Tells UTF-16 or UTF-32 without a mark by where its zeros are. Gives null for text that only holds a stray NUL.
    /// </summary>
    public static Encoding? GuessWide(ReadOnlySpan<byte> start)
    {
        start = start[..Math.Min(start.Length, SampleSize)];
        if (!start.Contains((byte)0))
            return null;
        var page =
            IsUtf32(start, top: 3) ? Utf32Little
            : IsUtf32(start, top: 0) ? Utf32Big
            : IsUtf16(start, high: 1) ? Utf16Little
            : IsUtf16(start, high: 0) ? Utf16Big
            : 0;
        return page == 0 ? null : Strict(Encoding.GetEncoding(page));
    }

    /// <summary>
    /// Whether text that is not valid UTF-8 is still mostly that, since a code page seldom spells a sequence of it by
    /// chance.
    /// </summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        var balance = 0;
        for (
            int used;
            text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next;
            text = text[(next + used)..]
        )
            balance += Rune.DecodeFromUtf8(text[next..], out _, out used) == OperationStatus.Done ? 1 : -1;
        return balance >= 0;
    }

    private static bool IsUtf32(ReadOnlySpan<byte> text, int top)
    {
        for (var i = 0; i + 4 <= text.Length; i += 4)
        {
            if (text[i + top] != 0 || text[i + (top == 0 ? 1 : 2)] > 0x10)
                return false;
        }

        return text.Length >= 4 && text[3 - top] + text[top == 0 ? 2 : 1] > 0;
    }

    // In any script, the punctuation of a data file is ASCII, and UTF-16 pairs each such byte with a zero.
    private static bool IsUtf16(ReadOnlySpan<byte> text, int high)
    {
        var marks = ",;\t\r\n :=\"{["u8;
        int zeros = 0,
            pairedMarks = 0;
        for (var i = 0; i + 2 <= text.Length; i += 2)
        {
            var (upper, lower) = (text[i + high], text[i + 1 - high]);
            zeros += (upper == 0 ? 1 : 0) - (lower == 0 ? 1 : 0);
            pairedMarks +=
                (
                    marks.Contains(lower)
                        ? upper == 0
                            ? 1
                            : -1
                        : 0
                ) - (marks.Contains(upper) ? 1 : 0);
        }

        return zeros * 3 > text.Length || pairedMarks > 1;
    }
}
