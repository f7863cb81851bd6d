using Microsoft.Win32.SafeHandles;
using Reshape.Formats.Text;

namespace Reshape.Cli;

/// <summary>Standard input, reached without .NET's slow console where that is possible.</summary>
internal static class StandardInput
{
    // Set if IsEmpty had to take a byte from a pipe.
    private static Stream? s_resumed;

    public static bool IsTerminal => OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Libc.IsTerminal(0) == 1;

    /// <summary>Whether there is nothing to read. For a pipe, it waits until that is known.</summary>
    public static bool IsEmpty()
    {
        var stream = Open();
        if (stream.CanSeek)
            return stream.Position >= stream.Length;
        var first = stream.ReadByte();
        if (first >= 0)
            s_resumed = new ResumedStream(new[] { (byte)first }, stream);
        return first < 0;
    }

    /// <summary>Opens it as a file, except on Windows, so a redirected file's size is known.</summary>
    public static Stream Open()
    {
        if (s_resumed is not null)
            return s_resumed;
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
