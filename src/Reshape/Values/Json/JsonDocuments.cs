namespace Reshape.Values.Json;

/// <summary>Reads text that holds one JSON value and nothing more.</summary>
internal static class JsonDocuments
{
    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    public static Value Parse(ScanBuffer buffer, bool strict)
    {
        var error = TryParse(buffer, strict, out var value);
        if (error is not null)
            throw error;
        return value;
    }

    /// <summary>Takes over the buffer. Gives the error, or null.</summary>
    public static ReshapeInputException? TryParse(ScanBuffer buffer, bool strict, out Value value)
    {
        if (!strict && buffer.Text.StartsWith(ByteOrderMark))
            buffer.DropBefore(ScanBuffer.Start + ByteOrderMark.Length);
        var scanner = new JsonScanner(strict, Limits.Current.MaxDepth);
        return TryParse(scanner, buffer, out value) ? null : JsonFaults.Describe(scanner, buffer, TextPosition.First);
    }

    /// <summary>Says whether the text is well formed. If not, the scanner holds the fault.</summary>
    public static bool TryParse(JsonScanner scanner, ScanBuffer buffer, out Value value)
    {
        value = default;
        if (IsTooLarge(buffer.Length))
        {
            scanner.Refuse(ScanFault.Size, ScanBuffer.Start);
            return false;
        }

        var start = scanner.SkipTrivia(buffer, ScanBuffer.Start, isFinal: true);
        if (start < 0)
            return false;
        var end = scanner.Scan(buffer, start);
        if (end < 0)
            return false;
        end = scanner.SkipTrivia(buffer, end, isFinal: true);
        if (end < 0)
            return false;
        if (end < buffer.End)
        {
            scanner.Refuse(ScanFault.Leftover, end);
            return false;
        }

        value = scanner.Take(buffer, start);
        return true;
    }

    // A slice has 30 bits for its offset, so the largest text is a byte short of 1 GiB.
    public static bool IsTooLarge(long bytes) =>
        bytes > Math.Min(Limits.Current.MaxDocumentBytes, Limits.LargestDocument - 1);

    public static ScanBuffer BufferFor(Stream stream)
    {
        if (!stream.CanSeek)
            return new(4096);
        var expected = (int)Math.Clamp(stream.Length - stream.Position, 0, Limits.Current.MaxDocumentBytes);
        // With one byte to spare, the read that finds the end does not make the buffer grow.
        return new(expected + 1);
    }

    /// <summary>Makes room to read more. Gives false if the text has already passed the size limit.</summary>
    public static bool MakeRoom(ScanBuffer buffer)
    {
        if (IsTooLarge(buffer.Length))
            return false;
        if (buffer.Free.IsEmpty)
            buffer.Resize((int)Math.Min(2L * buffer.Capacity, Limits.LargestDocument));
        return true;
    }
}
