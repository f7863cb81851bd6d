namespace Reshape.Cli;

/// <summary>
/// A command, such as <c>reshape diff</c>: what it takes, what its help says, and the code that runs it.
/// </summary>
/// <param name="Name">The word that picks it, or "" for the one that runs a program.</param>
/// <param name="Usage">Its arguments, as the help shows them.</param>
/// <param name="Summary">What it does.</param>
/// <param name="Arguments">The least and the most arguments that it takes.</param>
/// <param name="Options">Its options, other than --help and --version.</param>
/// <param name="Examples">Whole command lines.</param>
/// <param name="Run">Runs it.</param>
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
    /// <summary>Every command except <see cref="RunCommand"/>, which has no name.</summary>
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
