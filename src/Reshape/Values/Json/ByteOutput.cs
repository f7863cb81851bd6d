using System.Runtime.CompilerServices;

namespace Reshape.Values.Json;

/// <summary>
/// A buffer for output. When it is full it hands its bytes to <paramref name="drain"/>, such as a stream's write
/// method, or grows if there is none.
/// </summary>
internal sealed class ByteOutput(int capacity, Action<ReadOnlySpan<byte>>? drain = null)
{
    /// <summary>Part of an array is written fastest if this many bytes can be read from its start.</summary>
    public const int Block = 32;

    private const int LargestCapacity = Limits.LargestDocument - 64;

    private byte[] _bytes = GC.AllocateUninitializedArray<byte>(capacity);
    private int _length;

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    /// <summary>What has been written from some offset on, to be changed in place.</summary>
    public Span<byte> WrittenSince(int offset) => _bytes.AsSpan(offset, _length - offset);

    public int Length => _length;

    public int Capacity => _bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        if (_length == _bytes.Length)
            MakeRoom(1);
        _bytes[_length++] = (byte)ascii;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(_bytes.AsSpan(_length)))
            _length += bytes.Length;
        else
            WriteLarge(bytes);
    }

    /// <summary>Writes part of an array. It is the quickest way to write short text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte[] source, int start, int length)
    {
        // Copying a fixed size needs no call and no branch on the length. The excess is overwritten later.
        if (length <= Block && source.Length - start >= Block && _bytes.Length - _length >= Block)
        {
            source.AsSpan(start, Block).CopyTo(_bytes.AsSpan(_length, Block));
            _length += length;
        }
        else
        {
            WriteExactly(source, start, length);
        }
    }

    /// <summary>Writes the bytes of a value that is a slice of a buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteSlice(Value slice) => Write(slice.Buffer, slice.Offset, slice.ByteCount);

    /// <summary>Writes the bytes of a slice, with one byte before them and one after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteBetween(byte before, Value slice, byte after)
    {
        var (source, start, length) = (slice.Buffer, slice.Offset, slice.ByteCount);
        if (length > Block || source.Length - start < Block || _bytes.Length - _length < Block + 2)
        {
            WriteExactlyBetween(before, slice, after);
            return;
        }

        var room = _bytes.AsSpan(_length, Block + 2);
        room[0] = before;
        source.AsSpan(start, Block).CopyTo(room[1..]);
        room[length + 1] = after;
        _length += length + 2;
    }

    /// <summary>Gives room for at least this many bytes. Follow it with <see cref="Advance"/>.</summary>
    public Span<byte> Reserve(int count)
    {
        if (_bytes.Length - _length < count)
            MakeRoom(count);
        return _bytes.AsSpan(_length);
    }

    public void Advance(int count) => _length += count;

    public void Clear() => _length = 0;

    public void Flush()
    {
        var written = Written;
        _length = 0;
        if (!written.IsEmpty)
            drain!(written);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteExactly(byte[] source, int start, int length) => Write(source.AsSpan(start, length));

    private void WriteExactlyBetween(byte before, Value slice, byte after)
    {
        Write((char)before);
        Write(slice.Bytes);
        Write((char)after);
    }

    private void WriteLarge(ReadOnlySpan<byte> bytes)
    {
        if (drain is not null && bytes.Length >= _bytes.Length)
        {
            Flush();
            drain(bytes);
            return;
        }

        MakeRoom(bytes.Length);
        Write(bytes);
    }

    private void MakeRoom(int count)
    {
        if (drain is not null)
            Flush();
        var needed = (long)_length + count;
        if (needed <= _bytes.Length)
            return;
        if (needed > LargestCapacity)
            throw Limits.TooLarge();
        var doubled = (int)Math.Clamp(2L * _bytes.Length, needed, LargestCapacity);
        var larger = GC.AllocateUninitializedArray<byte>(doubled);
        Written.CopyTo(larger);
        _bytes = larger;
    }
}
