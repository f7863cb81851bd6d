using System.Buffers;
using System.Buffers.Binary;
using System.Text;

namespace Reshape.Formats.Text;

/// <summary>
/// Finds encodings by name and by the look of a file's first bytes. All of them are strict: they throw on a character
/// that they cannot convert, and never put a question mark for it.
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
        if (name is ['u', 't', 'f', not '-', ..])
            name = $"utf-{name[3..]}";
        var number = name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name;
        var codePages = CodePagesEncodingProvider.Instance;
        try
        {
            if (int.TryParse(number, out var page) && page > 0)
                return Strict(codePages.GetEncoding(page) ?? Encoding.GetEncoding(page));
            return Strict(codePages.GetEncoding(name) ?? Encoding.GetEncoding(name));
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static Encoding Strict(Encoding encoding)
    {
        var strict = (Encoding)encoding.Clone();
        strict.EncoderFallback = EncoderFallback.ExceptionFallback;
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;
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
    public static Encoding? GuessUtf16Or32(ReadOnlySpan<byte> start)
    {
        start = start[..Math.Min(start.Length, SampleSize)];
        if (!start.Contains((byte)0))
            return null;
        if (IsUtf32(start, isBigEndian: false))
            return Strict(Encoding.GetEncoding(Utf32Little));
        if (IsUtf32(start, isBigEndian: true))
            return Strict(Encoding.GetEncoding(Utf32Big));
        if (IsUtf16(start, isBigEndian: false))
            return Strict(Encoding.GetEncoding(Utf16Little));
        if (IsUtf16(start, isBigEndian: true))
            return Strict(Encoding.GetEncoding(Utf16Big));
        return null;
    }

    /// <summary>
    /// Whether the text has at least as many valid UTF-8 characters beyond ASCII as invalid ones. Text in a code page
    /// seldom makes a valid one by chance.
    /// </summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> text)
    {
        var balance = 0;
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next)
        {
            var status = Rune.DecodeFromUtf8(text[next..], out _, out var length);
            balance += status == OperationStatus.Done ? 1 : -1;
            text = text[(next + length)..];
        }

        return balance >= 0;
    }

    // Every four bytes must be a code point, and the low half of the first must not be zero.
    private static bool IsUtf32(ReadOnlySpan<byte> text, bool isBigEndian)
    {
        const uint LastCodePoint = 0x10FFFF;
        for (var i = 0; i + 4 <= text.Length; i += 4)
        {
            if (ReadUtf32(text[i..], isBigEndian) > LastCodePoint)
                return false;
        }

        return text.Length >= 4 && (ReadUtf32(text, isBigEndian) & 0xFFFF) != 0;
    }

    private static uint ReadUtf32(ReadOnlySpan<byte> text, bool isBigEndian) =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(text) : BinaryPrimitives.ReadUInt32LittleEndian(text);

    // In Latin script, most high bytes are zero. In any script, the punctuation of a data file is ASCII, and so has a
    // high byte of zero. Each score rises with such a sign, and falls with one against it.
    private static bool IsUtf16(ReadOnlySpan<byte> text, bool isBigEndian)
    {
        var punctuation = ",;\t\r\n :=\"{["u8;
        var highOffset = isBigEndian ? 0 : 1;
        var zeroScore = 0;
        var punctuationScore = 0;
        for (var i = 0; i + 2 <= text.Length; i += 2)
        {
            var high = text[i + highOffset];
            var low = text[i + 1 - highOffset];
            if (high == 0)
                zeroScore++;
            if (low == 0)
                zeroScore--;
            if (punctuation.Contains(low))
                punctuationScore += high == 0 ? 1 : -1;
            if (punctuation.Contains(high))
                punctuationScore--;
        }

        return zeroScore * 3 > text.Length || punctuationScore > 1;
    }
}
