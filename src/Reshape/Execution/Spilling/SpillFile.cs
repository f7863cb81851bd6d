namespace Reshape.Execution;

/// <summary>A temporary file that is written once, and then read once.</summary>
internal sealed class SpillFile : IDisposable
{
    private readonly FileStream _file = CreateNameless(bufferSize: 0);

    public long Length { get; private set; }

    /// <summary>A file that nobody else can open, and that goes when it is closed, however the process ends.</summary>
    public static FileStream CreateNameless(int bufferSize)
    {
        var path = Path.Combine(Path.GetTempPath(), $"reshape-{Path.GetRandomFileName()}");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = bufferSize,
        };
        if (OperatingSystem.IsWindows())
            options.Options = FileOptions.DeleteOnClose;
        else
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        try
        {
            var file = new FileStream(path, options);

            // Without a name, the file goes when the process does.
            if (!OperatingSystem.IsWindows())
                File.Delete(path);
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(_file.SafeFileHandle, bytes, Length);
            Length += bytes.Length;
        }
        // .NET reports a limit on the size of files as a wrong argument.
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(error);
        }
    }

    public int Read(Span<byte> into, long position) => RandomAccess.Read(_file.SafeFileHandle, into, position);

    public void Dispose() => _file.Dispose();

    private static IOException Failure(Exception error)
    {
        var reason = error switch
        {
            ArgumentOutOfRangeException => "the file would be too large",
            DirectoryNotFoundException => "there is no such folder",
            UnauthorizedAccessException => "permission is denied",
            _ => error.Message.Split(" : ")[0],
        };
        var variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
        return new(
            $"cannot write a temporary file in {Path.GetTempPath()}: {reason}; {variable} names another folder",
            error
        );
    }
}
