using System.Runtime.InteropServices;
using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Cli;

/// <summary>
/// Standard output or standard error, with no buffer. .NET's console streams take long to start, and hide a broken
/// pipe.
/// </summary>
internal sealed class StandardStream(int descriptor) : ForwardStream(FileAccess.Write)
{
    private const int UsualWidth = 120;

    private Stream? _console;

    public static StandardStream Output { get; } = new(1);

    public static StandardStream Error { get; } = new(2);

    public bool IsTerminal { get; } =
        OperatingSystem.IsWindows()
            ? !(descriptor == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected)
            : Libc.IsTerminal(descriptor) == 1;

    /// <summary>Whether it is a terminal that obeys escape sequences.</summary>
    public bool IsCapable =>
        IsTerminal
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    public bool UsesColor => IsCapable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public int Width => IsTerminal && Console.WindowWidth is > 0 and var columns ? columns : UsualWidth;

    /// <summary>Wraps text in a style, such as "1;31", if this stream shows colour.</summary>
    public string Paint(string style, string text) => UsesColor ? $"\e[{style}m{text}\e[0m" : text;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (IsTerminal)
            Progress.GiveWay(forGood: descriptor == 1);
        WriteDirectly(buffer);
    }

    public unsafe void WriteDirectly(ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            (_console ??= OpenConsole()).Write(bytes);
            return;
        }
        while (!bytes.IsEmpty)
        {
            nint count;
            fixed (byte* start = bytes)
                count = Libc.Write(descriptor, start, bytes.Length);
            var error = count < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (error == Libc.WouldBlock)
                Thread.Sleep(1);
            else if (error is 0 or Libc.Interrupted)
                bytes = bytes[(int)Math.Max(0, count)..];
            else if (descriptor == 1)
                throw error == Libc.BrokenPipe
                    ? new ReaderGoneException()
                    : new IOException($"cannot write to standard output: {Marshal.GetPInvokeErrorMessage(error)}");
            else
                return;
        }
    }

    private Stream OpenConsole()
    {
        if (IsTerminal)
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError();
    }
}
