namespace Reshape.Values.Json;

/// <summary>Reads text that holds one JSON value and nothing more.</summary>
internal static class JsonDocuments
{
    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    public static Value Parse(ScanBuffer buffer, bool strict) =>
        TryParse(buffer, strict, out var value) is { } error ? throw error : value;

    /// <summary>Takes over the buffer. Gives the error, or null.</summary>
    public static ReshapeInputException? TryParse(ScanBuffer buffer, bool strict, out Value value)
    {
        if (!strict && buffer.Text.StartsWith(ByteOrderMark))
            buffer.DropBefore(ScanBuffer.Start + ByteOrderMark.Length);
        var scanner = new JsonScanner(strict, Limits.Current.MaxDepth);
        return TryParse(scanner, buffer, out value) ? null : JsonFaults.Describe(scanner, buffer, TextPosition.First);
    }

    public static bool TryParse(JsonScanner scanner, ScanBuffer buffer, out Value value)
    {
        value = default;
        var start = IsTooLarge(buffer.Length)
            ? scanner.Refuse(ScanFault.Size, ScanBuffer.Start)
            : scanner.SkipTrivia(buffer, ScanBuffer.Start, isFinal: true);
        var end = start < 0 ? -1 : scanner.Scan(buffer, start);
        end = end < 0 ? -1 : scanner.SkipTrivia(buffer, end, isFinal: true);
        if (end >= 0 && end < buffer.End)
            end = scanner.Refuse(ScanFault.Leftover, end);
        if (end >= 0)
            value = scanner.Take(buffer, start);
        return end >= 0;
    }

    // A slice has 30 bits for its offset, so that the largest text is a byte short of 1 GiB.
    public static bool IsTooLarge(long bytes) =>
        bytes > Math.Min(Limits.Current.MaxDocumentBytes, Limits.LargestDocument - 1);

    public static ScanBuffer BufferFor(Stream stream) =>
        new(
            stream.CanSeek
                ? (int)Math.Clamp(stream.Length - stream.Position, 0, Limits.Current.MaxDocumentBytes) + 1
                : 4096,
            reused: false
        );

    /// <summary>Makes room to read more, or says that the text is already too large to be worth reading on.</summary>
    public static bool MakeRoom(ScanBuffer buffer)
    {
        if (IsTooLarge(buffer.Length))
            return false;
        if (buffer.Free.IsEmpty)
            buffer.Resize((int)Math.Min(2L * buffer.Capacity, Limits.LargestDocument));
        return true;
    }
}
