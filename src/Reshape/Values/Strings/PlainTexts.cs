using System.Globalization;
using System.Text;

namespace Reshape.Values;

/// <summary>Makes strings of <see cref="Form.PlainText"/> from others, so that parsed text stays in UTF-8.</summary>
internal static class PlainTexts
{
    // Longer results are made the ordinary way, which checks them against the limits.
    private const int LongestJoined = 256;

    public static bool IsAscii(Value text) => text.Form == Form.PlainText && Ascii.IsValid(text.Bytes);

    /// <summary>Takes over bytes that need no JSON escapes.</summary>
    public static Value Of(byte[] bytes) =>
        bytes.Length == 0 ? "" : Value.Slice(Form.PlainText, bytes, 0, bytes.Length);

    /// <summary>Part of plain text, which shares its buffer. It must not cut a character.</summary>
    public static Value Part(Value text, Range range)
    {
        var (start, length) = range.GetOffsetAndLength(text.Bytes.Length);
        text.Buffer.AsSpan().Overlaps(text.Bytes, out var offset);
        return length == 0 ? "" : Value.Slice(Form.PlainText, text.Buffer, offset + start, length);
    }

    /// <summary>Joins plain texts and numbers into a short text. It gives missing for anything else.</summary>
    public static Value TryJoin(ReadOnlySpan<Value> parts)
    {
        if (TryJoinSlices(parts) is { IsMissing: false } slices)
            return slices;

        Span<byte> joined = stackalloc byte[LongestJoined];
        var length = 0;
        foreach (var part in parts)
        {
            if (!TryWrite(part, joined[length..], out var written))
                return default;
            length += written;
        }

        return Of(joined[..length].ToArray());
    }

    // The length of slices is known, so they go straight to their place.
    private static Value TryJoinSlices(ReadOnlySpan<Value> parts)
    {
        var length = 0;
        foreach (var part in parts)
        {
            if (part.Form != Form.PlainText || part.ByteCount > LongestJoined - length)
                return default;
            length += part.ByteCount;
        }

        var joined = new byte[length];
        var end = 0;
        foreach (var part in parts)
        {
            part.Bytes.CopyTo(joined.AsSpan(end));
            end += part.ByteCount;
        }

        return Of(joined);
    }

    private static bool TryWrite(Value part, Span<byte> into, out int written)
    {
        if (part.Form is Form.PlainText or Form.NumberText)
        {
            written = part.Bytes.Length;
            return part.Bytes.TryCopyTo(into);
        }

        written = 0;
        if (part.IsInteger)
            return part.Integer.TryFormat(into, out written, provider: CultureInfo.InvariantCulture);
        return part.Form == Form.String && part.String.Length == 0;
    }
}
