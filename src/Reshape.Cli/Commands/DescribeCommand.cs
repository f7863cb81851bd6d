namespace Reshape.Cli;

/// <summary>Lists the paths in unknown data.</summary>
internal static class DescribeCommand
{
    private const string JsonSchema = "json-schema";

    // A table is for people, so each cell is made into short text.
    private const string TableProgram =
        "describe() | map({path, types: .types.join(' | '), count, present: .percent && `${.percent}%`, example: .example == null ? '' : .example.toJson()})";

    private static readonly Option To = new(
        Options.To.Name,
        '\0',
        "FORMAT",
        "The format of the list. Or json-schema, for a JSON Schema that the data passes"
    )
    {
        Choices = [.. FormatNames.Writable, JsonSchema],
    };

    public static Command Command { get; } =
        new(
            "describe",
            "[FILE...]",
            "List every path in the data, with its types, how often it is there, and an example.",
            (0, int.MaxValue),
            [.. Options.Reading, To, .. Options.Writing.Except([Options.To])],
            [
                "reshape describe payload.json",
                "reshape describe events.jsonl --to jsonl",
                "reshape describe events.jsonl --to json-schema",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        if (invocation.Value(To) == JsonSchema)
        {
            new Output(invocation).Write(SchemaSurvey.Infer(new Inputs(invocation).OpenAll([.. invocation.Arguments])));
            return ExitStatus.Done;
        }

        // Any other choice means what it does to every command.
        if (invocation.Value(To) is { } format)
            invocation.Uses.Add((Options.To, [format]));
        var output = new Output(invocation, TableFormat.Table);
        var program = output.Format is TableFormat or MarkdownFormat ? TableProgram : "describe()";
        output.Run(Pipeline.Parse(program), new Inputs(invocation).OpenAll([.. invocation.Arguments]));
        return ExitStatus.Done;
    }
}
