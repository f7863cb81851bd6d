namespace Reshape.Cli;

/// <summary>Runs a program on files or on standard input.</summary>
internal static class RunCommand
{
    private static readonly Option ProgramFile = new("--file", 'f', "FILE", "Read the program from a file");
    public static readonly Option NoInput = new("--null-input", 'n', "", "Read no input: the program starts from null");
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
                SplitWriter.SplitBy,
                .. Options.Editing,
                ProgramFile,
                NoInput,
                ExitOnFalse,
                .. Variables.Options,
                Options.Threads,
                Options.Memory,
                SplitRun.Partial,
                SplitRun.Combine,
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
        if (invocation is { Arguments: [], Uses: [] } && (StandardInput.IsTerminal || StandardInput.IsEmpty()))
            return Help.ShowAsError(Command);
        var programFile = invocation.Value(ProgramFile);
        if (programFile is null && invocation.Arguments is [] && ReadsPipedInput(invocation))
            invocation.Arguments.Add(".");
        var paths = DataPaths(invocation, programFile);

        var inputs = new Inputs(invocation) { SupportingFilesAreData = invocation.Has(NoInput) };
        var program = programFile is null ? invocation.Arguments[0] : Inputs.ReadText(programFile);
        var file = new CurrentFile();
        var variables = Variables.Read(invocation, inputs, program);
        var pipeline = Compile(program, programFile, variables.WithFileName(file.Use));
        using var log = pipeline.OpenLog(Messages.Warn);
        var split = SplitRun.IsAskedFor(invocation)
            ? new SplitRun(invocation, pipeline, program, variables, file)
            : null;
        if (invocation.Has(SplitRun.Partial))
        {
            invocation.RefuseTogether(SplitRun.Partial, ExitOnFalse);
            split!.WriteStates(inputs, paths);
            log.Settle();
            return ExitStatus.Done;
        }
        if (InPlaceEdit.IsAskedFor(invocation))
        {
            invocation.RefuseTogether(Options.InPlace, ExitOnFalse);
            invocation.RefuseTogether(Options.InPlace, SplitWriter.SplitBy);
            log.IsInPlace = true;
            return new InPlaceEdit(invocation, inputs) { CurrentFile = file }.Run(pipeline, paths);
        }
        var output = new Output(invocation);
        Value last;
        if (split is not null)
            last = split.CombineStates(output, paths);
        else if (invocation.Has(NoInput))
            last = output.Run(pipeline, Value.Null);
        else
            last = output.Run(pipeline, file.Follow(inputs.OpenAll(paths), paths));
        log.Settle();
        var answerIsNo = last.IsNullOrMissing || last.IsFalse;
        return invocation.Has(ExitOnFalse) && answerIsNo ? ExitStatus.No : ExitStatus.Done;
    }

    private static bool ReadsPipedInput(Invocation invocation) =>
        !invocation.Has(NoInput) && !invocation.Has(Options.InPlace) && !StandardInput.IsTerminal;

    /// <summary>The arguments that name data files: all but the first, unless the program comes from a file.</summary>
    private static string[] DataPaths(Invocation invocation, string? programFile)
    {
        var paths = invocation.Arguments.ToArray();
        if (programFile is null)
        {
            if (paths.Length == 0)
                throw new UsageException(
                    "the program is missing",
                    "write reshape PROGRAM [FILE...]; a dot alone gives the input as it is"
                );
            paths = paths[1..];
        }
        if (invocation.Has(NoInput) && paths.Length > 0)
            throw new UsageException(
                $"--null-input reads no input, but got the file {paths[0]}",
                "to read a file into a variable, use --argfile NAME FILE"
            );
        return paths;
    }

    private static Pipeline Compile(string program, string? programFile, ProgramOptions variables)
    {
        var options = variables.WithDebug(value => Messages.Note("debug", value.ToJson()));
        try
        {
            return Pipeline.Parse(program, options);
        }
        catch (ReshapeSyntaxException error)
        {
            error.FileName = programFile;
            if (programFile is null && HintIfNotAProgram(program) is { } hint)
                error.Hint = hint;
            throw;
        }
    }

    /// <summary>A hint for a first argument that is really a file's name or a mistyped command, or else null.</summary>
    private static string? HintIfNotAProgram(string argument)
    {
        if (File.Exists(argument))
            return $"the program comes first: reshape . {argument}; or -f reads it from a file";
        if (!argument.All(char.IsAsciiLetterLower))
            return null;
        var commandNames = Command.Named.Select(command => command.Name).Append("help");
        var suggestion = Spelling.Suggest(argument, commandNames, "reshape ");
        return suggestion?.Replace("reshape help", "reshape --help", StringComparison.Ordinal);
    }
}
