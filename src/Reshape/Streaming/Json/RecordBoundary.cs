using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>
/// A guess at the bytes that stand where one record ends, so that text can be cut into chunks without scanning it.
/// A wrong guess costs only time: the chunk before it does not end cleanly, and is read again by one thread.
/// </summary>
/// <param name="Sign">The bytes to look for.</param>
/// <param name="Offset">How many of them belong before the cut.</param>
internal readonly record struct RecordBoundary(byte[] Sign, int Offset)
{
    private const int LongestHead = 32;

    /// <summary>Goes by the record that the cursor has just passed.</summary>
    public static RecordBoundary Learn(ScanBuffer buffer, RecordCursor cursor, bool inArray)
    {
        var record = buffer.Bytes.AsSpan(cursor.RecordStart..cursor.Position);
        if (!inArray)
            return record.Contains((byte)'\n') ? new([(byte)'\n', record[^1]], 2) : new([(byte)'\n'], 1);

        // The indent tells the items of this array from those of arrays inside them. If there is none, the first key
        // has to.
        var separator = buffer.Bytes.AsSpan(cursor.SeparatorStart..cursor.RecordStart);
        var hasClosingMark = record[^1] is (byte)'}' or (byte)']' or (byte)'"';
        if (!hasClosingMark)
            return new([(byte)','], 0);

        var headLength = 1;
        if (record[0] == '{' && !separator.Contains((byte)'\n'))
            headLength = Math.Max(1, record[..Math.Min(record.Length, LongestHead)].IndexOf((byte)':'));
        return new([record[^1], .. separator, .. record[..headLength]], 1);
    }

    /// <summary>The length of the text up to its last boundary, or 0 if it has none.</summary>
    public int Cut(ReadOnlySpan<byte> text)
    {
        var at = text.LastIndexOf(Sign);
        return at < 0 ? 0 : at + Offset;
    }
}
