namespace Reshape.Cli;

/// <summary>Lists the paths in unknown data.</summary>
internal static class DescribeCommand
{
    // A table is for people, so each cell is made into short text.
    private const string TableProgram =
        "describe() | map({path, types: .types.join(' | '), count, present: .percent && `${.percent}%`, example: .example == null ? '' : .example.toJson()})";

    public static Command Command { get; } =
        new(
            "describe",
            "[FILE...]",
            "List every path in the data, with its types, how often it is there, and an example.",
            (0, int.MaxValue),
            [.. Options.Reading, .. Options.Writing],
            ["reshape describe payload.json", "reshape describe events.jsonl --to jsonl"],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        var output = new Output(invocation, TableFormat.Table);
        var program = output.Format == TableFormat.Table ? TableProgram : "describe()";
        output.Run(Pipeline.Parse(program), new Inputs(invocation).OpenAll([.. invocation.Arguments]));
        return ExitStatus.Done;
    }
}
