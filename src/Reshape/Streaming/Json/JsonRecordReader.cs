using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>
/// Hands the records of JSON Lines, or the items of one array, to a consumer. It starts on one thread, and lets a
/// <see cref="ParallelScan"/> take over once the input proves long. Whatever that cannot deal with comes back here.
/// </summary>
internal sealed class JsonRecordReader
{
    private readonly JsonSource _source;
    private readonly JsonDecoding _decoding;
    private readonly RecordCursor _cursor;
    private readonly bool _inArray;
    private readonly ThreadHandover _threads;

    public JsonRecordReader(JsonSource source, JsonDecoding decoding, bool inArray, int chunkBytes)
    {
        _source = source;
        _decoding = decoding;
        _cursor = new RecordCursor(source.Buffer, source.IsStrict, inArray);
        _inArray = inArray;
        _threads = new ThreadHandover(chunkBytes);
    }

    /// <summary>The line on which the record now being handled starts.</summary>
    public long Line => _threads.Line ?? _source.LineAt(Buffer, _cursor.RecordStart);

    private ScanBuffer Buffer => _source.Buffer;

    /// <summary>Reads from a position in the buffer on. Gives false if the consumer wanted no more.</summary>
    public bool Read(int start, RecordConsumer consumer)
    {
        _cursor.Position = start;
        while (true)
        {
            _cursor.Scanner.Reset();
            var ending = _source.HasEnded && !_threads.HoldsText ? Ending.Final : Ending.Open;
            switch (_cursor.Next(ending, out var record))
            {
                case Advance.Record:
                    if (!consumer.Add(record))
                        return false;
                    var length = _cursor.Position - _cursor.SeparatorStart;
                    if (_threads.IsDueAfter(length, consumer) && !ReadOnThreads(consumer))
                        return false;
                    break;
                case Advance.NeedMore:
                    ReadMore(consumer);
                    break;
                case Advance.Fault when _decoding.CanMend(_cursor.Scanner):
                    _threads.TakeBack();
                    DropPassed();
                    _decoding.Start(refill: 0);
                    break;
                case Advance.Fault:
                    throw Fault();
                case Advance.End:
                    return true;
            }
        }
    }

    private bool ReadOnThreads(RecordConsumer consumer)
    {
        var boundary = RecordBoundary.Learn(Buffer, _cursor, _inArray);
        DropPassed();
        return _threads.Run(new JsonChunks(_source, boundary, _inArray), consumer);
    }

    private void DropPassed()
    {
        _source.DropBefore(_cursor.Position);
        _cursor.Position = ScanBuffer.Start;
    }

    private void ReadMore(RecordConsumer consumer)
    {
        DropPassed();
        if (_source.MayBlock)
            consumer.Flush();

        if (_threads.HoldsText)
            _threads.TakeBack();
        else if (!_source.TryReadMore(_cursor.Scanner))
            throw Fault();
    }

    private ReshapeInputException Fault()
    {
        if (!_inArray && _cursor.Scanner.Fault is not (ScanFault.Size or ScanFault.Depth))
            RescanIfCutOff(_cursor.Scanner);
        return _source.Fault(_cursor.Scanner);
    }

    // A record that was cut off takes in the lines after it, and the fault shows only there. If the next line starts
    // with '{', this record was cut off: scan its own line alone, so that the fault is reported there.
    private void RescanIfCutOff(JsonScanner scanner)
    {
        var end = Math.Min(scanner.FaultPosition + 1, Buffer.End);
        if (end <= _cursor.Position)
            return;

        var text = Buffer.Bytes.AsSpan(_cursor.Position..end).TrimStart(" \t\r\n"u8);
        var lineEnd = text.IndexOf((byte)'\n');
        if (lineEnd <= 0 || text[0] != '{' || text[(lineEnd + 1)..] is not [(byte)'{', ..])
            return;

        // After an opening bracket, an object on the next line is just the first item.
        if (text[..lineEnd].TrimEnd(" \r"u8)[^1] == '[')
            return;

        var start = end - text.Length;
        Buffer.End = start + lineEnd;
        scanner.Scan(Buffer, start);
    }
}
