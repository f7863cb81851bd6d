using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>A stream of JSON: one document, an array that can be read an item at a time, or JSON Lines.</summary>
internal sealed class JsonInput : Input
{
    private readonly JsonSource _source;
    private readonly JsonDecoding _decoding;
    private readonly JsonShapeFinder _shape;
    private readonly RunOptions _options;
    private JsonRecordReader? _records;
    private Value _document;

    public JsonInput(Stream stream, string? fileName, RunOptions options, bool lines)
        : base(fileName)
    {
        _options = options;
        _source = new JsonSource(stream, fileName, options);
        _decoding = new JsonDecoding(_source, options);
        _shape = new JsonShapeFinder(_source, _decoding, mayGuess: !lines && options.From is null);

        _decoding.CheckFirstBytes();
        if (lines)
            WarnIfOneArray();
        else
            _document = _shape.Find(options.IsPartition);
    }

    public override DataFormat Format => Shape == InputShape.Records ? DataFormat.JsonLines : DataFormat.Json;

    public override InputShape Shape => _shape.Shape;

    public override string? ArrayHint =>
        _shape.MayGuess && IsObjectOnOneLine ? "if the input is JSON Lines with one record, say -l" : null;

    public override long? Line => _records?.Line;

    private bool IsObjectOnOneLine =>
        _document is { IsObject: true, Container: ParsedContainer parsed } && !parsed.Text.Contains((byte)'\n');

    public override Value ReadAll()
    {
        if (Shape == InputShape.Records)
            return base.ReadAll();

        while (_document.IsMissing)
        {
            _source.ReadToEnd();
            _source.Buffer.Freeze();
            var scanner = _source.CreateScanner();
            if (JsonDocuments.TryParse(scanner, _source.Buffer, out _document))
                break;
            if (!_decoding.CanMend(scanner))
                throw _shape.Fault(scanner);
            _decoding.Start(refill: 0);
        }
        return _document;
    }

    public override bool ReadRecords(RecordConsumer consumer)
    {
        var inArray = Shape == InputShape.Array;
        _records = new JsonRecordReader(_source, _decoding, inArray, _options.ChunkBytes);
        return _records.Read(inArray ? _shape.Start + 1 : _shape.Start, consumer);
    }

    private void WarnIfOneArray()
    {
        if (_source.Buffer.Text is not [(byte)'[', (byte)'\r' or (byte)'\n', ..])
            return;
        _options.OnWarning?.Invoke(
            $"{FileName ?? "the input"} starts like one JSON array, which as JSON Lines is a single record"
                + " (--from json reads its items)"
        );
    }
}
