using System.Diagnostics;

namespace Reshape.Race;

/// <summary>Runs other programs.</summary>
internal static class Tools
{
    /// <summary>A command line as a POSIX shell reads it.</summary>
    public static string Quote(string[] words) =>
        string.Join(' ', words.Select(word => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    /// <summary>Runs a command to its end, and gives its output.</summary>
    public static string Run(params string[] words)
    {
        using var process = Process.Start(
            new ProcessStartInfo(words[0], words[1..]) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Trim()
            : throw new InvalidOperationException($"{Quote(words)} failed: {error.Result}");
    }
}
