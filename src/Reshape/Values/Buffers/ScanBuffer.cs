namespace Reshape.Values;

/// <summary>
/// UTF-8 text laid out for the scanner. Spare bytes follow the text, so that the scanner can stop at a zero and load
/// whole vectors without checking bounds. One byte precedes it, which says whether the buffer will be filled again: a
/// value that outlives its record must then be copied out.
/// </summary>
internal sealed class ScanBuffer
{
    /// <summary>Where the text starts in <see cref="Bytes"/>.</summary>
    public const int Start = 1;

    public const int Padding = 64;

    // No UTF-8 starts with this byte, so that no other buffer that a value points into does.
    private const byte ReusedMark = 0xFF;

    public ScanBuffer(int capacity, bool reused)
    {
        Bytes = GC.AllocateUninitializedArray<byte>(Start + capacity + Padding);
        Bytes[0] = reused ? ReusedMark : default;
    }

    public byte[] Bytes { get; private set; }

    /// <summary>Where the text ends in <see cref="Bytes"/>.</summary>
    public int End { get; set; } = Start;

    public int Capacity => Bytes.Length - Start - Padding;

    public int Length => End - Start;

    public ReadOnlySpan<byte> Text => Bytes.AsSpan(Start, Length);

    public Span<byte> Free => Bytes.AsSpan(End, Capacity - Length);

    public static bool IsReused(byte[] bytes) => bytes[0] == ReusedMark;

    public static ScanBuffer Of(ReadOnlySpan<byte> text)
    {
        var buffer = new ScanBuffer(text.Length, reused: false);
        buffer.Append(text);
        return buffer;
    }

    public void Append(ReadOnlySpan<byte> text)
    {
        if (text.Length > Free.Length)
            Resize((int)Math.Max(Length + text.Length, Math.Min(2L * Capacity, Limits.LargestDocument)));
        text.CopyTo(Free);
        End += text.Length;
    }

    public void Resize(int capacity)
    {
        var larger = GC.AllocateUninitializedArray<byte>(Start + capacity + Padding);
        Bytes.AsSpan(0, End).CopyTo(larger);
        Bytes = larger;
    }

    /// <summary>Drops the text before a position.</summary>
    public void DropBefore(int position)
    {
        if (position == Start)
            return;
        Bytes.AsSpan(position, End - position).CopyTo(Bytes.AsSpan(Start));
        End -= position - Start;
    }

    /// <summary>Promises that the text will stay as it is, so that values may keep it.</summary>
    public void Freeze() => Bytes[0] = default;
}
