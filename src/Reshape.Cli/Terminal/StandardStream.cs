using System.Runtime.InteropServices;
using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Cli;

/// <summary>
/// Standard output, standard error or another open descriptor, with no buffer. .NET's console streams take long to
/// start, and hide a broken pipe.
/// </summary>
internal sealed class StandardStream(int descriptor) : ForwardStream(FileAccess.Write)
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;
    private const int DefaultWidth = 120;

    private Stream? _console;

    public static StandardStream Output { get; } = new(OutputDescriptor);

    public static StandardStream Error { get; } = new(ErrorDescriptor);

    public bool IsTerminal { get; } = DetectTerminal(descriptor);

    /// <summary>Whether it is a terminal that obeys escape sequences.</summary>
    public bool ObeysEscapes =>
        IsTerminal
        && Environment.GetEnvironmentVariable("TERM") != "dumb"
        && (!OperatingSystem.IsWindows() || Environment.GetEnvironmentVariable("WT_SESSION") is not null);

    /// <summary>Whether the command line asks for colour, or null if it leaves that open.</summary>
    public bool? ChosenColor { get; set; }

    public bool UsesColor =>
        ChosenColor ?? (ObeysEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")));

    public int Width
    {
        get
        {
            var columns = IsTerminal ? Console.WindowWidth : 0;
            return columns > 0 ? columns : DefaultWidth;
        }
    }

    private bool IsOutput => descriptor == OutputDescriptor;

    /// <summary>Wraps text in a <see cref="AnsiStyle"/>, if this stream shows colour.</summary>
    public string Paint(string style, string text) => UsesColor ? AnsiStyle.Paint(style, text) : text;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (IsTerminal)
            Progress.Clear(forGood: IsOutput);
        WriteDirectly(buffer);
    }

    /// <summary>Writes without first clearing the progress line.</summary>
    public unsafe void WriteDirectly(ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows())
        {
            WriteOnWindows(bytes);
            return;
        }
        while (!bytes.IsEmpty)
        {
            nint count;
            fixed (byte* start = bytes)
                count = Libc.Write(descriptor, start, bytes.Length);
            if (count >= 0)
            {
                bytes = bytes[(int)count..];
                continue;
            }

            var error = Marshal.GetLastPInvokeError();
            if (error is 0 or Libc.Interrupted)
                continue;
            if (error == Libc.WouldBlock)
            {
                Thread.Sleep(1);
                continue;
            }
            Fail(error, isReaderGone: error == Libc.BrokenPipe);
            return;
        }
    }

    private unsafe void WriteOnWindows(ReadOnlySpan<byte> bytes)
    {
        if (IsTerminal)
        {
            _console ??= OpenConsole();
            _console.Write(bytes);
            return;
        }
        var handle = Kernel32.GetStdHandle(IsOutput ? Kernel32.OutputHandle : Kernel32.ErrorHandle);
        fixed (byte* start = bytes)
        {
            if (bytes.IsEmpty || Kernel32.WriteFile(handle, start, bytes.Length, out _, overlapped: 0))
                return;
        }
        var error = Marshal.GetLastPInvokeError();
        Fail(error, isReaderGone: error is Kernel32.BrokenPipe or Kernel32.PipeClosing or Kernel32.PipeNotConnected);
    }

    private void Fail(int error, bool isReaderGone)
    {
        // If standard error fails, there is nowhere left to say so.
        if (this == Error)
            return;
        if (isReaderGone)
            throw new ReaderGoneException();
        var name = IsOutput ? "standard output" : FormattableString.Invariant($"/dev/fd/{descriptor}");
        throw new IOException($"cannot write to {name}: {Marshal.GetPInvokeErrorMessage(error)}");
    }

    private static bool DetectTerminal(int descriptor)
    {
        if (!OperatingSystem.IsWindows())
            return Libc.IsTerminal(descriptor) == 1;
        var isRedirected = descriptor == OutputDescriptor ? Console.IsOutputRedirected : Console.IsErrorRedirected;
        return !isRedirected;
    }

    private Stream OpenConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return IsOutput ? Console.OpenStandardOutput() : Console.OpenStandardError();
    }
}
