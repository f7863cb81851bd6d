using Microsoft.Win32.SafeHandles;

namespace Reshape.Cli;

/// <summary>Standard input, reached without .NET's slow console where that is possible.</summary>
internal static class StandardInput
{
    public static bool IsTerminal => OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Libc.IsTerminal(0) == 1;

    /// <summary>Opens it as a file, except on Windows, so a redirected file's size is known.</summary>
    public static Stream Open()
    {
        if (IsTerminal)
        {
            var endKeys = OperatingSystem.IsWindows() ? "Ctrl-Z and Enter" : "Ctrl-D";
            Messages.Note("note", $"reading standard input, since no file was named; {endKeys} ends it");
        }
        return OperatingSystem.IsWindows()
            ? Console.OpenStandardInput()
            : new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
    }
}
