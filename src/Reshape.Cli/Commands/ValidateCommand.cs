namespace Reshape.Cli;

/// <summary>Checks files against a schema.</summary>
internal static class ValidateCommand
{
    public static Command Command { get; } =
        new(
            "validate",
            "SCHEMA [FILE...]",
            "Check documents, or each record, against a JSON Schema or a schema of paths and rules. Print every fault, as a line of text unless --to says otherwise, and exit with 1 if there is one.",
            (1, int.MaxValue),
            [.. SchemaFile.Options, .. Options.Reading, Options.To, Options.Compact, Options.Output, Options.Threads],
            [
                "reshape validate schema.json settings.json",
                "reshape validate schema.json people.jsonl --closed --to jsonl",
                "reshape validate compose-spec.json compose.yaml --formats",
                "reshape validate 'openapi.yaml#/components/schemas/Pet' pets.csv",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        var schemaFile = invocation.Arguments[0];
        var paths = invocation.Arguments[1..];
        Inputs.RefuseReadingTwice(paths is [] ? [schemaFile, "-"] : invocation.Arguments);
        var inputs = new Inputs(invocation);
        var output = new Output(invocation, FaultLines.Format);
        var schema = SchemaFile.Load(invocation, inputs);
        if (schema.JsonSchema is not null)
            inputs.LeaveTypesToSchema();
        var threads = invocation.Number(Options.Threads, 1, Output.MostThreads) ?? Environment.ProcessorCount;
        ValidationRun? run = null;
        try
        {
            return output.Open(stream =>
            {
                run = new ValidationRun(schema, output.CreateWriter(stream, input: null), threads);
                run.Check(inputs.OpenAll([.. paths]));
                return run.HasFaults ? ExitStatus.No : ExitStatus.Done;
            });
        }
        catch (ReaderGoneException) when (run is { HasFaults: true })
        {
            // A reader that stops early, as head does, must not turn the answer into yes.
            return ExitStatus.No;
        }
    }
}
