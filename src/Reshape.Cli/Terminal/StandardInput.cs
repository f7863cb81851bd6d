using Microsoft.Win32.SafeHandles;

namespace Reshape.Cli;

internal static class StandardInput
{
    public static bool IsTerminal => OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Libc.IsTerminal(0) == 1;

    /// <summary>Opens it as a file where that is possible, so that a redirected file's size is known.</summary>
    public static Stream Open()
    {
        if (IsTerminal)
            Messages.Note(
                "note",
                $"reading standard input, since no file was named; {(OperatingSystem.IsWindows() ? "Ctrl-Z and Enter" : "Ctrl-D")} ends it"
            );
        return OperatingSystem.IsWindows()
            ? Console.OpenStandardInput()
            : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
    }
}
