using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>A stream of JSON: one document, an array that can be read an item at a time, or JSON Lines.</summary>
internal sealed class JsonInput : Input
{
    private const string LinesHint = "for JSON Lines, say -l";

    private readonly JsonSource _source;
    private readonly bool _isStrict;
    private readonly bool _isGuessed;
    private readonly long _parallelAfter;
    private Func<byte[], Stream, long, Stream>? _decode;
    private InputShape _shape;
    private Value _document;
    private int _start = ScanBuffer.Start;
    private RecordCursor? _cursor;
    private ParallelScan? _parallel;

    public JsonInput(Stream stream, string? fileName, RunOptions options, bool lines)
        : base(fileName)
    {
        (_source, _isStrict, _isGuessed, _parallelAfter) = (
            new JsonSource(stream, options.ChunkBytes),
            options.Strict,
            !lines && options.From is null,
            options.ChunkBytes * 2L
        );
        (_shape, _decode) = (InputShape.Records, options.Decode);
        while (_decode is not null && !_source.HasEnded && Buffer.Length < 2)
            _source.ReadMore();

        // JSON starts with ASCII, so that two bytes show gzip, UTF-16 and UTF-32.
        if (Buffer.Text is [0x1F, 0x8B, ..] || (!_isStrict && Buffer.Text is [0 or >= 0xFE, ..] or [_, 0, ..]))
            Decode(refill: 0);
        if (lines && Buffer.Text is [(byte)'[', (byte)'\r' or (byte)'\n', ..])
            options.OnWarning?.Invoke(
                $"{fileName ?? "the input"} starts like one JSON array, which as JSON Lines is a single record (--from json reads its items)"
            );
        if (!lines)
            FindShape();
    }

    public override DataFormat Format => _shape == InputShape.Records ? DataFormat.JsonLines : DataFormat.Json;

    public override InputShape Shape => _shape;

    public override string? ArrayHint =>
        _isGuessed && _document.IsObject ? "if the input is JSON Lines with one record, say -l" : null;

    public override long? Line =>
        _parallel?.Line
        ?? (
            _cursor is null
                ? null
                : _source
                    .Origin.Then(TextPosition.EndOf(Buffer.Bytes.AsSpan(ScanBuffer.Start.._cursor.RecordStart)))
                    .Line
        );

    private ScanBuffer Buffer => _source.Buffer;

    public override Value ReadAll()
    {
        if (_shape == InputShape.Records)
            return base.ReadAll();
        if (!_document.IsMissing)
            return _document;
        _source.ReadToEnd();
        Buffer.Freeze();
        var scanner = new JsonScanner(_isStrict, Limits.Current.MaxDepth);
        return JsonDocuments.TryParse(scanner, Buffer, out _document) ? _document
            : IsCodePage(scanner) && Decode(refill: 0) ? ReadAll()
            : throw Fault(scanner);
    }

    public override bool ReadRecords(RecordConsumer consumer)
    {
        var inArray = _shape == InputShape.Array;
        var cursor = _cursor = new RecordCursor(Buffer, _isStrict, inArray)
        {
            Position = inArray ? _start + 1 : _start,
        };
        var (parallelAt, patience) = (consumer.Threads > 1 ? _parallelAfter : long.MaxValue, _parallelAfter);
        while (true)
        {
            cursor.Scanner.Reset();
            switch (cursor.Next(_source.HasEnded && _parallel is null ? Ending.Final : Ending.Open, out var record))
            {
                case Advance.Record when !consumer.Add(record):
                    return false;
                case Advance.Record when _source.Passed + cursor.Position >= parallelAt && _parallel is null:
                    var parallel = _parallel = new ParallelScan(
                        _source,
                        consumer,
                        RecordBoundary.Learn(Buffer, cursor, inArray),
                        _isStrict,
                        inArray,
                        (int)(_parallelAfter / 2)
                    );
                    DropPassed(cursor);
                    if (!parallel.Run())
                        return false;

                    // Each time that the records cannot be told apart without scanning them, wait longer before trying
                    // again.
                    patience = parallel.Committed > patience ? _parallelAfter : patience * 2;
                    parallelAt = _source.Passed + patience;
                    break;
                case Advance.NeedMore:
                    ReadMore(cursor, consumer);
                    break;
                case Advance.Fault when IsCodePage(cursor.Scanner):
                    _parallel?.GiveBack();
                    DropPassed(cursor);
                    Decode(refill: 0);
                    break;
                case Advance.Fault:
                    throw Fault(cursor.Scanner);
                case Advance.End:
                    return true;
            }
        }
    }

    // The last is the start of a byte-order mark.
    private static bool StartsValue(byte first) =>
        (char)first is '{' or '[' or '"' or '-' or (>= '0' and <= '9') or 't' or 'f' or 'n' or '\xEF';

    private void DropPassed(RecordCursor cursor)
    {
        _source.DropBefore(cursor.Position);
        cursor.Position = ScanBuffer.Start;
    }

    private void ReadMore(RecordCursor cursor, RecordConsumer consumer)
    {
        DropPassed(cursor);
        if (_source.MayBlock)
            consumer.Flush();
        if (_parallel is null)
            ReadMore(cursor.Scanner);
        else if (!_parallel.GiveBack())
            _parallel = null;
    }

    private void ReadMore(JsonScanner scanner)
    {
        if (JsonDocuments.IsTooLarge(Buffer.Length - ScanBuffer.Padding) || Buffer.Length >= Limits.LargestDocument)
        {
            scanner.Refuse(ScanFault.Size, ScanBuffer.Start + Math.Max(0, Buffer.Text.IndexOfAnyExcept(" \t\r\n,"u8)));
            throw Fault(scanner);
        }
        _source.ReadMore();
    }

    private void FindShape()
    {
        while (!_source.HasEnded && Buffer.Length < JsonDocuments.ByteOrderMark.Length)
            _source.ReadMore();
        if (!_isStrict && Buffer.Text.StartsWith(JsonDocuments.ByteOrderMark))
            Buffer.DropBefore(ScanBuffer.Start + JsonDocuments.ByteOrderMark.Length);
        var scanner = new JsonScanner(_isStrict, Limits.Current.MaxDepth);
        _start = FindToken(scanner, ScanBuffer.Start);
        _shape = Buffer.Bytes[_start] == '[' ? InputShape.Array : InputShape.Document;
        if (!_isGuessed || Buffer.Bytes[_start] != '{')
            return;

        int end;
        while ((end = scanner.Scan(Buffer, _start)) < 0)
        {
            scanner.Reset();
            ReadPastFault(scanner);
        }
        var next = FindToken(scanner, end);
        if (next == Buffer.End && !JsonDocuments.IsTooLarge(Buffer.Length))
        {
            Buffer.Freeze();
            _document = scanner.Take(Buffer, _start);
        }
        else if (StartsValue(Buffer.Bytes[next]))
        {
            _shape = InputShape.Records;
        }
    }

    /// <summary>Gives where the next token starts, or the end of the text if there is none.</summary>
    private int FindToken(JsonScanner scanner, int from)
    {
        while (true)
        {
            var at = scanner.SkipTrivia(Buffer, from, _source.HasEnded);
            if (at < 0)
                ReadPastFault(scanner);
            else if (at < Buffer.End || _source.HasEnded)
                return at;
            else
                ReadMore(scanner);
        }
    }

    private bool IsCodePage(JsonScanner scanner) =>
        scanner.Fault == ScanFault.Encoding && !_isStrict && _decode is not null;

    /// <summary>
    /// Switches to decoded text, which can happen once. Plain UTF-8 never comes here, and so pays nothing.
    /// </summary>
    private bool Decode(int refill)
    {
        (var decode, _decode) = (_decode, null);
        if (decode is not null)
            _source.Decode(decode, refill);
        return decode is not null;
    }

    private void ReadPastFault(JsonScanner scanner)
    {
        if (!_source.HasEnded && !JsonFaults.IsSettled(scanner, Buffer))
            ReadMore(scanner);
        else if (!IsCodePage(scanner) || !Decode(refill: Buffer.Length))
            throw Fault(scanner);
    }

    // A record that was cut off takes in the lines after it, and the fault shows only there. A next line that starts a
    // record tells the truth.
    private void BlameCutLine(JsonScanner scanner)
    {
        if (_shape != InputShape.Records || _cursor is null || scanner.Fault is ScanFault.Size or ScanFault.Depth)
            return;
        var text = Buffer
            .Bytes.AsSpan(_cursor.Position..Math.Max(_cursor.Position, Math.Min(scanner.FaultPosition + 1, Buffer.End)))
            .TrimStart(" \t\r\n"u8);
        var start = Math.Min(scanner.FaultPosition + 1, Buffer.End) - text.Length;
        if (
            text is not [(byte)'{', ..]
            || text.IndexOf((byte)'\n') is not (> 0 and var lineEnd)
            || text[(lineEnd + 1)..] is not [(byte)'{', ..]
            || text[..lineEnd].TrimEnd(" \r"u8)[^1] == '['
        )
            return;
        Buffer.End = start + lineEnd;
        scanner.Scan(Buffer, start);
    }

    private ReshapeInputException Fault(JsonScanner scanner)
    {
        BlameCutLine(scanner);
        var error = JsonFaults.Describe(scanner, Buffer, _source.Origin);
        error.FileName = FileName;
        var startsValue = scanner.FaultPosition < Buffer.End && StartsValue(Buffer.Bytes[scanner.FaultPosition]);
        if (
            (scanner.Fault == ScanFault.Leftover && startsValue)
            || (_isGuessed && _start == Buffer.End && _cursor is null)
        )
            error.Hint ??= LinesHint;
        else if (_isGuessed && _cursor is null && Buffer.Bytes[_start] is not ((byte)'{' or (byte)'['))
            error.Hint ??= "if the input is not JSON, name its format with --from";
        return error;
    }
}
