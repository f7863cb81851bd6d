using Reshape.Verbs.Schemas;

namespace Reshape.Cli;

/// <summary>Turns environment variables into configuration.</summary>
internal static class EnvCommand
{
    private static readonly Option WithProcess = new(
        "--with-env",
        '\0',
        "",
        "Read the environment too, and let it override the files"
    );

    public static Command Command { get; } =
        new(
            "env",
            "MAP [ENV-FILE...]",
            "Turn the environment, or .env files in its place, into nested and typed configuration. The last file wins.",
            (1, int.MaxValue),
            [WithProcess, Options.Encoding, Options.Quiet, Options.FailOnWarning, .. Options.Writing],
            ["reshape env map.json", "reshape env map.json .env .env.local --with-env -o settings.json"],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        var mapFile = invocation.Arguments[0];
        var paths = invocation.Arguments[1..];
        Inputs.RefuseReadingTwice(invocation.Arguments);
        var inputs = new Inputs(invocation);
        var output = new Output(invocation);
        var map = DefinitionFile.Load(
            Inputs.NameOf(mapFile),
            () => inputs.ReadSupportingFile(mapFile),
            definition => EnvMap.From(definition)
        );
        var files = paths.ConvertAll(path => inputs.ReadAs(DataFormat.Env, path));
        var readsProcess = paths is [] || invocation.Has(WithProcess);

        string? FindVariable(string name)
        {
            if (readsProcess && Environment.GetEnvironmentVariable(name) is { } fromProcess)
                return fromProcess;
            return files.Select(file => file[name].As<string?>()).LastOrDefault(text => text is not null);
        }

        output.Write(map.Rules.Read(FindVariable));
        return ExitStatus.Done;
    }
}
