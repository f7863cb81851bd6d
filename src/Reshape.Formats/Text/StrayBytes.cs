using System.Buffers;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Formats.Text;

/// <summary>Bytes that are not UTF-8, in text that was taken for it.</summary>
internal static class StrayBytes
{
    /// <summary>Where the first one is, or the length of the text.</summary>
    public static int IndexIn(ReadOnlySpan<byte> text)
    {
        for (
            int position = 0, used;
            text[position..].IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and var next;
            position += next + used
        )
        {
            if (Rune.DecodeFromUtf8(text[(position + next)..], out _, out used) != OperationStatus.Done)
                return position + next;
        }

        return text.Length;
    }

    /// <summary>Copies the text, with each one read as Windows-1252.</summary>
    public static void Mend(ReadOnlySpan<byte> text, ByteOutput output)
    {
        var legacy = Encodings.Windows1252;
        for (int stray; (stray = IndexIn(text)) < text.Length; text = text[(stray + 1)..])
        {
            output.Write(text[..stray]);
            output.Write(Encoding.UTF8.GetBytes(legacy.GetString(text.Slice(stray, 1))));
        }

        output.Write(text);
    }

    public static string Warning(string? fileName, long line, bool isMixed) =>
        Warnings.Compose(
            fileName,
            line,
            $"the text is not valid UTF-8, so {(isMixed ? "its stray bytes are" : "it is")} read as Windows-1252 (--encoding names another encoding)"
        );
}
