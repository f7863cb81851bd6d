using Reshape.Formats.Csv;
using Reshape.Formats.Documents;
using Reshape.Formats.Env;
using Reshape.Paths;
using Reshape.Streaming;
using Reshape.Verbs.Schemas;

namespace Reshape.Cli;

/// <summary>
/// Checks inputs against a schema, a record at a time, and writes each fault as an object of its file, line, path, code
/// and message.
/// </summary>
internal sealed class ValidationRun(Schema schema, ResultWriter writer, int threads) : RecordConsumer
{
    // A JSON array is a file of records like any other, unless the schema speaks of the array itself, as a
    // JSON Schema always does.
    private readonly bool _wantsWholeArray =
        schema.JsonSchema is not null || Array.Exists(schema.Checks, IsAboutWholeArray);

    // These three describe the input that is being checked.
    private Func<Value, FaultList> _faultsOf = null!;
    private Input _input = null!;
    private long _recordCount;

    public bool HasFaults { get; private set; }

    public override int Threads => threads;

    public void Check(IEnumerable<Input> inputs)
    {
        try
        {
            foreach (var input in inputs)
            {
                using (input)
                    CheckInput(input);
            }
        }
        catch (Exception error) when (error is ReshapeException or IOException)
        {
            // The faults that were found before are still worth having.
            if (HasFaults)
                Finish();
            else
                writer.Abandon();
            throw;
        }
        Finish();
    }

    public override bool Add(Value record)
    {
        try
        {
            if (_faultsOf(record) is { Count: > 0 } faults)
                ReportRecord(
                    faults,
                    TextPlace.Of(record)?.Line ?? _input.Line,
                    FaultPositions.InRecord(record, faults),
                    _recordCount
                );
        }
        catch (ReshapeDataException error)
        {
            if (_input.Shape == InputShape.Array)
                error.Parts.Insert(0, new PathPart(null, _recordCount));
            error.FileName = _input.FileName;
            error.Line = _input.Line;
            error.Record = _recordCount + 1;
            throw;
        }
        _recordCount++;
        return true;
    }

    public override Batch CreateBatch() => new CheckingBatch(this);

    public override void Flush() => writer.Flush();

    /// <summary>
    /// Whether a rule is about an array at the top, as one for <c>[0]</c> is, and not about each record.
    /// </summary>
    private static bool IsAboutWholeArray(Check check)
    {
        if (check.Route.Steps is not [var first, ..])
            return Array.Exists(check.Constraints.Types, type => type.Name == "array");
        if (first.CrossesArrays)
            return false;
        return first is not (AllStep { Expects: ValueKind.Object } or DescentStep or RegexStep);
    }

    private void CheckInput(Input input)
    {
        _input = input;
        _recordCount = 0;
        _faultsOf = CheckerFor(input);
        if (input.Shape == InputShape.Records || (input.Shape == InputShape.Array && !_wantsWholeArray))
            input.ReadRecords(this);
        else
            CheckDocument(input);
    }

    private void CheckDocument(Input input)
    {
        var document = input.ReadAll();
        try
        {
            var faults = _faultsOf(document);
            if (faults.Count == 0)
                return;
            Report(faults, FaultPositions.FirstLineOf(document), FaultPositions.InRecord(document, faults), prefix: "");
        }
        catch (ReshapeDataException error) when (error.InFile(input.FileName).PassOn())
        {
            throw;
        }
    }

    private Func<Value, FaultList> CheckerFor(Input input)
    {
        if (input.Format is EnvFormat && schema.JsonSchema is not null)
            return new JsonSchemaCells(schema).CheckVariables;
        if (input is not CsvInput table)
            return record => schema.Validate(record);
        if (schema.JsonSchema is not null)
            return new JsonSchemaCells(schema, expectsDecimalCommas: table.Delimiter == ';').CheckRow;
        var cells = new TableCells(schema);
        return row => schema.Validate(cells.Read(row));
    }

    private void ReportRecord(FaultList faults, long? firstLine, int[] lineOffsets, long index)
    {
        // The path starts with the record's index if that is a real index into an array, or if no line identifies it.
        var showsIndex = _input.Shape == InputShape.Array || firstLine is null;
        var prefix = showsIndex ? PathText.Print([new(null, index)]) : "";
        Report(faults, firstLine, lineOffsets, prefix);
    }

    private void Report(FaultList faults, long? firstLine, int[] lineOffsets, string prefix)
    {
        HasFaults = true;
        for (var i = 0; i < faults.Count; i++)
        {
            writer.AddItem(
                Value.Object(
                    ("file", EscapeForTerminal(_input.FileName!)),
                    ("line", firstLine + lineOffsets[i] ?? Value.Null),
                    ("path", EscapeForTerminal(PathText.Join(prefix, faults[i].Path))),
                    ("code", faults[i].Code),
                    ("message", EscapeForTerminal(faults[i].Message))
                )
            );
        }
    }

    // Most formats let some control characters through, and a terminal would obey them.
    private static string EscapeForTerminal(string text) =>
        StandardStream.Output.IsTerminal ? Printable.Escape(text) : text;

    private void Finish()
    {
        writer.EndItems();
        writer.Finish();
    }

    /// <summary>
    /// Checks one chunk of records on a worker thread. Its faults wait for <see cref="Commit"/>, so they are written in
    /// the order of the input.
    /// </summary>
    private sealed class CheckingBatch(ValidationRun run) : Batch
    {
        private readonly List<(FaultList Faults, int[] LineOffsets, int Index, int Position)> _failed = [];
        private int _recordCount;

        public override void Begin()
        {
            _recordCount = 0;
            _failed.Clear();
        }

        public override void Add(Value record, int position)
        {
            if (run._faultsOf(record) is { Count: > 0 } faults)
                _failed.Add((faults, FaultPositions.InRecord(record, faults), _recordCount, position));
            _recordCount++;
        }

        public override bool Commit()
        {
            foreach (var (faults, lineOffsets, index, position) in _failed)
            {
                Position = position;
                run.ReportRecord(faults, run._input.Line, lineOffsets, run._recordCount + index);
            }
            run._recordCount += _recordCount;
            return true;
        }
    }
}
