using Reshape.Formats.Csv;
using Reshape.Paths;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Checks inputs against a schema, a record at a time, and writes each fault as an object of its file, line, path, code
/// and message.
/// </summary>
internal sealed class ValidationRun(Schema schema, ResultWriter writer, int threads) : RecordConsumer
{
    // A JSON array is a file of records like any other, unless the schema speaks of the array itself.
    private readonly bool _wantsWholeArray = Array.Exists(schema.Checks, check =>
        check.Route.Steps is [var first, ..]
            ? !first.CrossesArrays && first is not (AllStep { Expects: ValueKind.Object } or DescentStep or RegexStep)
            : Array.Exists(check.Constraints.Types, type => type.Name == "array")
    );

    private TableCells? _cells;
    private Input _input = null!;
    private long _count;

    public bool HasFaults { get; private set; }

    public override int Threads => threads;

    public void Check(IEnumerable<Input> inputs)
    {
        try
        {
            foreach (var input in inputs)
            {
                using (input)
                    Check(input);
            }
        }
        catch (Exception error) when (error is ReshapeException or IOException)
        {
            // The faults that were found before are still worth having.
            if (HasFaults)
                Finish();
            throw;
        }
        Finish();
    }

    public override bool Add(Value record)
    {
        try
        {
            if (FaultsOf(record) is { Count: > 0 } faults)
                ReportRecord(faults, FaultPositions.InRecord(record, faults), _count);
        }
        catch (ReshapeDataException error)
        {
            error.Parts.InsertRange(0, _input.Shape == InputShape.Array ? [new PathPart(null, _count)] : []);
            (error.FileName, error.Line, error.Record) = (_input.FileName, _input.Line, _count + 1);
            throw;
        }
        _count++;
        return true;
    }

    public override Batch CreateBatch() => new CheckingBatch(this);

    public override void Flush() => writer.Flush();

    private void Check(Input input)
    {
        (_input, _count, _cells) = (input, 0, input is CsvInput ? new(schema) : null);
        if (input.Shape == InputShape.Records || (input.Shape == InputShape.Array && !_wantsWholeArray))
        {
            input.ReadRecords(this);
            return;
        }
        var document = input.ReadAll();
        try
        {
            if (schema.Validate(document) is { Count: > 0 } faults)
                Report(
                    faults,
                    input.Format == DataFormat.Json ? FaultPositions.FirstLineOf(document) : null,
                    FaultPositions.InRecord(document, faults),
                    ""
                );
        }
        catch (ReshapeDataException error) when (error.InFile(input.FileName).PassOn())
        {
            throw;
        }
    }

    private FaultList FaultsOf(Value record) => schema.Validate(_cells?.Read(record) ?? record);

    private void ReportRecord(FaultList faults, int[] linesDown, long index) =>
        Report(
            faults,
            _input.Line,
            linesDown,
            _input.Shape == InputShape.Array || _input.Line is null ? PathText.Print([new(null, index)]) : ""
        );

    private void Report(FaultList faults, long? firstLine, int[] linesDown, string prefix)
    {
        HasFaults = true;
        for (var i = 0; i < faults.Count; i++)
        {
            writer.AddItem(
                Value.Object(
                    ("file", Shown(_input.FileName!)),
                    ("line", firstLine + linesDown[i] ?? Value.Null),
                    ("path", Shown(PathText.Join(prefix, faults[i].Path))),
                    ("code", faults[i].Code),
                    ("message", Shown(faults[i].Message))
                )
            );
        }
    }

    // Most formats let some control characters through, and a terminal would obey them.
    private static string Shown(string text) => StandardStream.Output.IsTerminal ? Printable.Escape(text) : text;

    private void Finish()
    {
        writer.EndItems();
        writer.Flush();
    }

    private sealed class CheckingBatch(ValidationRun run) : Batch
    {
        private readonly List<(FaultList Faults, int[] LinesDown, int Index, int Position)> _failed = [];
        private int _count;

        public override void Begin()
        {
            _count = 0;
            _failed.Clear();
        }

        public override void Add(Value record, int position)
        {
            if (run.FaultsOf(record) is { Count: > 0 } faults)
                _failed.Add((faults, FaultPositions.InRecord(record, faults), _count, position));
            _count++;
        }

        public override bool Commit()
        {
            foreach (var (faults, linesDown, index, position) in _failed)
            {
                Position = position;
                run.ReportRecord(faults, linesDown, run._count + index);
            }
            run._count += _count;
            return true;
        }
    }
}
