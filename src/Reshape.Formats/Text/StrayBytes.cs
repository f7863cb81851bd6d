using System.Buffers;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Formats.Text;

/// <summary>Finds and repairs invalid bytes in UTF-8, such as a lone 0xE9, which is é in Windows-1252.</summary>
internal static class StrayBytes
{
    /// <summary>Where the first one is, or the length of the text.</summary>
    public static int IndexIn(ReadOnlySpan<byte> text)
    {
        var position = 0;
        while (text[position..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var asciiLength)
        {
            position += asciiLength;
            if (Rune.DecodeFromUtf8(text[position..], out _, out var length) != OperationStatus.Done)
                return position;
            position += length;
        }

        return text.Length;
    }

    /// <summary>Copies the text, with each one read as Windows-1252.</summary>
    public static void Mend(ReadOnlySpan<byte> text, ByteOutput output)
    {
        var legacy = Encodings.Windows1252;
        for (var stray = IndexIn(text); stray < text.Length; stray = IndexIn(text))
        {
            output.Write(text[..stray]);
            output.Write(Encoding.UTF8.GetBytes(legacy.GetString(text.Slice(stray, 1))));
            text = text[(stray + 1)..];
        }

        output.Write(text);
    }

    public static string Warning(string? fileName, long line, bool isMixed)
    {
        var subject = isMixed ? "its stray bytes are" : "it is";
        return Warnings.Compose(
            fileName,
            line,
            $"the text is not valid UTF-8, so {subject} read as Windows-1252 (--encoding names another encoding)"
        );
    }
}
