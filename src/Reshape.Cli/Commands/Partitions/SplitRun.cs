using System.Text;
using System.Text.RegularExpressions;
using Reshape.Execution;
using Reshape.Streaming;
using Reshape.Verbs;

namespace Reshape.Cli;

/// <summary>
/// Runs one half of a program: that for a partition of the records, or that which combines their states.
/// </summary>
internal sealed partial class SplitRun
{
    public static readonly Option Partial = new(
        "--partial",
        '\0',
        "",
        "Run on one partition of the records, and write its state as lines"
    );
    public static readonly Option Combine = new(
        "--combine",
        '\0',
        "",
        "Read the lines of --partial, in the partitions' order, and finish the program"
    );

    private readonly Invocation _invocation;
    private readonly Pipeline _pipeline;
    private readonly Split _halves;
    private readonly string _fingerprint;

    public SplitRun(
        Invocation invocation,
        Pipeline pipeline,
        string program,
        ProgramOptions variables,
        CurrentFile file
    )
    {
        invocation.RefuseTogether(Partial, Combine);
        invocation.RefuseTogether(Partial, SplitWriter.SplitBy);
        foreach (var half in (Option[])[Partial, Combine])
        {
            invocation.RefuseTogether(half, RunCommand.NoInput);
            invocation.RefuseTogether(half, Options.InPlace);
            invocation.RefuseTogether(half, DryRun.Option);
        }

        string[] given =
        [
            .. invocation.Uses.Where(use => Variables.Options.Contains(use.Option)).Select(use => use.Values[0]),
        ];
        if (file.IsUsed)
            throw new UsageException(
                "a program that reads $file cannot be split",
                "the half that combines has no such file"
            );
        if (Now().IsMatch(program) && !given.Contains("now"))
            throw new UsageException(
                "a program that reads $now cannot be split, since each run has its own",
                "give them all one, with --arg now TEXT"
            );

        _halves = pipeline.Chain.Plan.Split(out var obstacle);
        if (obstacle is not null)
            throw Refusal(obstacle);
        _invocation = invocation;
        _pipeline = pipeline;
        _fingerprint = Fingerprint(program, given, variables);
    }

    public static bool IsAskedFor(Invocation invocation) => invocation.Has(Partial) || invocation.Has(Combine);

    public void WriteStates(Inputs inputs, string[] paths)
    {
        var path = _invocation.Value(Options.Output);
        var partitions = inputs.OpenAll(paths, arePartitions: true).Select(RequireRecords);
        var options = Output.Resources(_invocation) with { OnWarning = Messages.Warn };
        new Destination(path == "-" ? null : path, _invocation).Open(stream =>
            _pipeline
                .With(_halves.Partial)
                .CreateRun(options, input => new StateWriter(stream, StateHeader.Of(_fingerprint, input!)))
                .Run(partitions)
        );
    }

    public Value CombineStates(Output output, string[] paths)
    {
        var reader = new StateReader(_fingerprint);
        return output.RunWithLateFormat(_pipeline.With(_halves.Combine), Inputs.OpenAsLines(paths).Select(reader.Open));
    }

    private static ReshapeSyntaxException Refusal(Stage obstacle)
    {
        var need = obstacle switch
        {
            { ReadsIndex: true } => "the position of each item in the whole list",
            ItemStage or FoldStage => "all the items in one place, one after another",
            _ => "the whole input at once",
        };
        var reason = $"the program cannot be split, since {obstacle.Name} needs {need}";
        return new(
            reason,
            obstacle.Span,
            "split the steps before it, and pipe the result of --combine into a run of the rest"
        );
    }

    private static Input RequireRecords(Input input)
    {
        if (input.Shape != InputShape.Document)
            return input;
        input.Dispose();
        throw new UsageException($"--partial needs records, but {input.FileName} is one document");
    }

    /// <summary>Stands for the program and the values that it was given.</summary>
    private static string Fingerprint(string program, string[] names, ProgramOptions variables)
    {
        var values = names
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(name => $"{name}={variables.Definitions.Variables[name].ToJson()}");
        // Machines differ in most of their environment, so only what the program names counts.
        var settings = NamedSetting()
            .Matches(program)
            .Select(match => Environment.GetEnvironmentVariable(match.Groups["name"].Value));
        var text = string.Join('\n', [.. values, .. settings, program.Trim()]);
        return Convert.ToHexStringLower(Sha256.Hash(Encoding.UTF8.GetBytes(text)).AsSpan(0, 12));
    }

    [GeneratedRegex(@"\$now\b")]
    private static partial Regex Now();

    [GeneratedRegex("""\$env(\.|\.?\[)?["']?(?<name>\w+)""")]
    private static partial Regex NamedSetting();
}
