namespace Reshape.Values;

/// <summary>
/// UTF-8 text laid out for the scanner. Spare bytes follow the text, so the scanner can stop at a zero and load whole
/// vectors without checking bounds. One byte precedes it, which holds its <see cref="BufferUse"/>.
/// </summary>
internal sealed class ScanBuffer
{
    /// <summary>Where the text starts in <see cref="Bytes"/>.</summary>
    public const int Start = 1;

    public const int Padding = 64;

    public ScanBuffer(int capacity, BufferUse use = BufferUse.Permanent)
    {
        Bytes = GC.AllocateUninitializedArray<byte>(Start + capacity + Padding);
        Bytes[0] = (byte)use;
    }

    public byte[] Bytes { get; private set; }

    /// <summary>Where the text ends in <see cref="Bytes"/>.</summary>
    public int End
    {
        get;
        set
        {
            // Text is overwritten only after the end has moved back.
            if (value < field)
                TextIndex.Forget(Bytes);
            field = value;
        }
    } = Start;

    public int Capacity => Bytes.Length - Start - Padding;

    public int Length => End - Start;

    public ReadOnlySpan<byte> Text => Bytes.AsSpan(Start, Length);

    public Span<byte> Free => Bytes.AsSpan(End, Capacity - Length);

    public static ScanBuffer Of(ReadOnlySpan<byte> text)
    {
        var buffer = new ScanBuffer(text.Length);
        buffer.Append(text);
        return buffer;
    }

    public void Append(ReadOnlySpan<byte> text)
    {
        if (text.Length > Free.Length)
        {
            var doubled = (int)Math.Min(2L * Capacity, Limits.LargestDocument);
            Resize(Math.Max(Length + text.Length, doubled));
        }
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
    public void Freeze() => Bytes[0] = (byte)BufferUse.Permanent;
}
