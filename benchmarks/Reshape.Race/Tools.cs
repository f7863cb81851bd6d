using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Reshape.Race;

internal sealed record Timing(double Seconds, long? PeakBytes);

/// <summary>Runs and times other programs.</summary>
internal static class Tools
{
    public static string Output(string script) => Run("bash", "-c", script);

    /// <summary>
    /// Runs a command once to keep its answer and see its memory, and then gives the median of whole-process runs whose
    /// output is thrown away.
    /// </summary>
    public static Timing Measure(string command, string answerFile)
    {
        var notes = answerFile + ".notes";
        Output($"/usr/bin/time -f %M -o '{notes}' {command} > '{answerFile}'");
        var peak = 1024 * long.Parse(File.ReadAllText(notes), CultureInfo.InvariantCulture);

        // So that writing the answer to disk does not run beside the timed runs.
        Output("sync");
        Run("hyperfine", "--shell=none", "--min-runs=3", "--style=none", "--export-json", notes, command);
        return new((double)JsonNode.Parse(File.ReadAllText(notes))!["results"]![0]!["median"]!, peak);
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Trim()
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {error.Result}");
    }
}
