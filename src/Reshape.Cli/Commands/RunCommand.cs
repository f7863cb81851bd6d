namespace Reshape.Cli;

/// <summary>Runs a program on files or on standard input.</summary>
internal static class RunCommand
{
    private static readonly Option ProgramFile = new("--file", 'f', "FILE", "Read the program from a file");
    private static readonly Option NoInput = new(
        "--null-input",
        'n',
        "",
        "Read no input: the program starts from null"
    );
    private static readonly Option ExitOnFalse = new(
        "--exit-status",
        'e',
        "",
        "Exit with 1 if the last result is false, null or missing"
    );

    public static Command Command { get; } =
        new(
            "",
            "[options] PROGRAM [FILE...]",
            "Read, edit, reshape, compare and check nested data. No FILE, or -, is standard input.",
            (0, int.MaxValue),
            [
                .. Options.Reading,
                .. Options.Writing,
                .. Options.Editing,
                ProgramFile,
                NoInput,
                ExitOnFalse,
                .. Variables.Options,
                Options.Threads,
            ],
            [
                "reshape '.user.name' data.json",
                "reshape 'filter(.total > 100) | pick(.id, .total)' orders.jsonl",
                "reshape 'summarize({city}, {n: count(), total: sum(.total)})' --to table orders.jsonl",
                "reshape -i '.server.port = 8080' settings.yaml",
                "reshape describe unknown.json",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        if (invocation is { Arguments: [], Uses: [] })
            return Help.ShowAsError(Command);
        var programFile = invocation.Value(ProgramFile);
        var paths = invocation.Arguments.ToArray();
        if (programFile is null && paths.Length == 0)
            throw new UsageException(
                "the program is missing",
                "write reshape PROGRAM [FILE...]; a dot alone gives the input as it is"
            );
        paths = programFile is null ? paths[1..] : paths;
        if (invocation.Has(NoInput) && paths.Length > 0)
            throw new UsageException(
                $"--null-input reads no input, but got the file {paths[0]}",
                "to read a file into a variable, use --argfile NAME FILE"
            );

        var inputs = new Inputs(invocation) { AsidesAreData = invocation.Has(NoInput) };
        var pipeline = Compile(
            programFile is null ? invocation.Arguments[0] : Inputs.ReadText(programFile),
            programFile,
            invocation,
            inputs
        );
        if (InPlaceEdit.IsAskedFor(invocation))
        {
            invocation.RefuseTogether(Options.InPlace, ExitOnFalse);
            return new InPlaceEdit(invocation, inputs).Run(pipeline, paths);
        }
        var last = invocation.Has(NoInput)
            ? new Output(invocation).Run(pipeline, Value.Null)
            : new Output(invocation).Run(pipeline, inputs.OpenAll(paths));
        return invocation.Has(ExitOnFalse) && (last.IsNullOrMissing || last.IsFalse) ? ExitStatus.No : ExitStatus.Done;
    }

    private static Pipeline Compile(string program, string? programFile, Invocation invocation, Inputs inputs)
    {
        var options = Variables
            .Read(invocation, inputs, program)
            .WithDebug(value => Messages.Note("debug", value.ToJson()));
        try
        {
            return Pipeline.Parse(program, options);
        }
        catch (ReshapeSyntaxException error)
        {
            error.FileName = programFile;
            if (programFile is null && File.Exists(program))
                error.Hint = $"the program comes first: reshape . {program}; or -f reads it from a file";
            else if (
                programFile is null
                && program.All(char.IsAsciiLetterLower)
                && Spelling.Suggest(program, Command.Named.Select(command => command.Name).Append("help"), "reshape ")
                    is { } near
            )
                error.Hint = near.Replace("reshape help", "reshape --help", StringComparison.Ordinal);
            throw;
        }
    }
}
