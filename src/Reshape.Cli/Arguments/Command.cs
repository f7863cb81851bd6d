namespace Reshape.Cli;

/// <summary>One row of the command table.</summary>
/// <param name="Name">The word that picks it, or "" for the one that runs a program.</param>
/// <param name="Usage">Its arguments, as the help shows them.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Arguments">The least and the most arguments that it takes.</param>
/// <param name="Options">Its options, but for help and version.</param>
/// <param name="Examples">Whole command lines.</param>
/// <param name="Run">Does it.</param>
internal sealed record Command(
    string Name,
    string Usage,
    string Summary,
    (int Least, int Most) Arguments,
    Option[] Options,
    string[] Examples,
    Func<Invocation, ExitStatus> Run
)
{
    public static Command[] Named =>
        [
            DiffCommand.Command,
            PatchCommand.Command,
            MergeCommand.Command,
            ValidateCommand.Command,
            EnvCommand.Command,
            DescribeCommand.Command,
            FunctionsCommand.Command,
            CompletionCommand.Command,
        ];

    public Option[] AllOptions => [.. Options, Cli.Options.Help, Cli.Options.Version];

    public string Title => Name == "" ? "reshape" : $"reshape {Name}";
}
