namespace Reshape.Execution;

/// <summary>
/// Reads the rows of several sorted files in the order of their keys. It closes each file at its end.
/// </summary>
internal sealed class RunMerge
{
    private readonly PriorityQueue<Reader, Reader> _waiting = new(Comparer<Reader>.Create(Compare));
    private Reader? _current;

    public RunMerge(SpillFile[] files, int bufferBytes)
    {
        Length = files.Sum(file => file.Length);
        foreach (var (turn, file) in files.Index())
        {
            var reader = new Reader(file, turn, bufferBytes);
            if (reader.MoveNext())
                _waiting.Enqueue(reader, reader);
        }
    }

    /// <summary>How many bytes the files have.</summary>
    public long Length { get; }

    /// <summary>The row in hand, which is good until the next move.</summary>
    public ReadOnlySpan<byte> Row => _current!.Row;

    public bool MoveNext()
    {
        if (_current?.MoveNext() != true)
            return _waiting.TryDequeue(out _current, out _);
        _current = _waiting.EnqueueDequeue(_current, _current);
        return true;
    }

    private static int Compare(Reader a, Reader b)
    {
        var order = a.Prefix == b.Prefix ? a.Key.SequenceCompareTo(b.Key) : a.Prefix.CompareTo(b.Prefix);
        return order == 0 ? a.Turn - b.Turn : order;
    }

    private sealed class Reader(SpillFile file, int turn, int bufferBytes)
    {
        private byte[] _buffer = new byte[bufferBytes];
        private long _read;

        // The row in hand lies from _start to _next, and the text that has been read ends at _end.
        private int _start;
        private int _next;
        private int _end;

        public int Turn => turn;

        public ulong Prefix { get; private set; }

        public ReadOnlySpan<byte> Row => _buffer.AsSpan(_start.._next);

        public ReadOnlySpan<byte> Key => RowSlabs.KeyAt(_buffer, _start);

        public bool MoveNext()
        {
            _start = _next;
            if (_start == _end && _read == file.Length)
            {
                file.Dispose();
                return false;
            }

            Require(sizeof(int));
            var length = RowSlabs.LengthAt(_buffer, _start);
            Require(length);
            _next = _start + length;
            Prefix = RowSlabs.PrefixOf(Key);
            return true;
        }

        /// <summary>Reads on, unless the buffer has so many bytes from the start of the row.</summary>
        private void Require(int count)
        {
            if (_end - _start >= count)
                return;

            var rest = _buffer.AsSpan(_start.._end);
            if (count > _buffer.Length)
                _buffer = new byte[count];
            rest.CopyTo(_buffer);
            (_start, _end) = (0, rest.Length);
            while (_end < count)
            {
                var length = file.Read(_buffer.AsSpan(_end), _read);
                if (length == 0)
                    throw new EndOfStreamException("a temporary file was cut short");
                _read += length;
                _end += length;
            }
        }
    }
}
