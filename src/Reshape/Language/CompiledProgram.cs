using Reshape.Execution;

namespace Reshape.Language;

/// <summary>A program's stages, and what the compiler has to tell each run of them.</summary>
/// <param name="Stages">What it does.</param>
/// <param name="Warnings">Those that were found while compiling.</param>
/// <param name="Suspicions">The places that each run must watch.</param>
internal sealed record CompiledProgram(Stage[] Stages, ProgramWarning[] Warnings, Suspicion[] Suspicions)
{
    public CompiledProgram Then(CompiledProgram next) =>
        new([.. Stages, .. next.Stages], [.. Warnings, .. next.Warnings], [.. Suspicions, .. next.Suspicions]);

    /// <summary>Opens the log for one run.</summary>
    public WarningLog OpenLog(Action<string>? report)
    {
        var log = new WarningLog(warning => report?.Invoke(warning.ToString()));
        foreach (var (span, reason, hint) in Warnings)
            log.Add(span, reason, hint);
        if (report is not null)
            Array.ForEach(Suspicions, log.Watch);
        return log;
    }
}
