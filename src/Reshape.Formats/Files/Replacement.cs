using Reshape.Formats.Text;

namespace Reshape.Formats.Files;

/// <summary>
/// The new content of a file. It is written beside the file and flushed to the disk, and only <see cref="Commit"/> puts
/// it in the file's place. A device or a pipe cannot be replaced, and is just written to.
/// </summary>
internal sealed class Replacement : IDisposable
{
    // The name that the caller gave, for messages.
    private readonly string _path;

    // The file itself, past any symbolic links.
    private readonly string _target;

    // Null if the file does not exist yet.
    private readonly FileStatus? _status;
    private readonly Action<string>? _warn;
    private (long Length, DateTime Written)? _stampWhenRead;
    private string? _temporary;

    public Replacement(string path, Action<string>? warn)
    {
        _path = path;
        _warn = warn;
        _status = RewordErrors(() => FileStatus.Of(path));
        // A pipe behind /dev/stdout has no path of its own.
        var isDescriptor = _status is { IsRegular: false, Identity: null };
        _target = isDescriptor ? path : RewordErrors(() => SystemPaths.Resolve(path));
    }

    /// <summary>The name that the caller gave.</summary>
    public string Name => _path;

    /// <summary>Puts the second file in the place of the first, which exists. Tests make it fail.</summary>
    public Action<string, string> Swap { get; init; } = SwapFiles;

    /// <summary>
    /// For a file that is about to be read. If anyone writes to it before the commit, their work is not overwritten.
    /// </summary>
    public static Replacement OfExisting(string path, Action<string>? warn)
    {
        var replacement = new Replacement(path, warn);
        if (replacement._status is { IsRegular: false })
        {
            var kind = Directory.Exists(path) ? "a folder" : "not a plain file";
            throw new IOException($"cannot edit {path} in place: it is {kind}");
        }

        if (replacement._status is not null)
            replacement._stampWhenRead = replacement.ReadStamp();
        return replacement;
    }

    /// <summary>Opens the very file that will be replaced.</summary>
    public FileStream OpenOriginal() => SystemPaths.OpenRead(_target);

    /// <summary>Opens the new content, between <see cref="Fill"/> and <see cref="Commit"/>.</summary>
    public FileStream OpenFilled() => SystemPaths.OpenRead(_temporary!);

    /// <summary>
    /// Gives a function a stream for UTF-8 text, and stores what it writes. If it fails, nothing is left behind.
    /// </summary>
    public void Fill(TextStyle style, Action<Stream> write)
    {
        try
        {
            using var file = RewordErrors(Create);
            var text = new EncodedStream(new RewordingStream(file, this), style);
            write(text);
            text.Complete();
            if (_temporary is not null)
                RewordErrors(() => SetPermissionsAndFlush(file));
        }
        catch
        {
            Dispose();
            throw;
        }

        // This comes before the commit, so that a caller who stops at a warning still has the old file.
        if (
            _status is { Links: > 1 }
            && _temporary is { } filled
            && !RewordErrors(() => HaveSameBytes(filled, _target))
        )
            _warn?.Invoke($"{_path} has other hard links, which keep the old content");
    }

    /// <summary>
    /// Puts the new content in the file's place. A file that already has that content is left untouched.
    /// </summary>
    public void Commit()
    {
        if (_temporary is not { } temporary)
            return;
        if (_status is not null && RewordErrors(() => HaveSameBytes(temporary, _target)))
            return;
        if (_stampWhenRead is { } stamp && RewordErrors(ReadStamp) != stamp)
            throw new IOException($"cannot write {_path}: another program changed it meanwhile");
        var isInPlace = false;
        RewordErrors(() => TemporaryFiles.Finish(temporary, () => isInPlace = TryRename(temporary)));
        _temporary = null;
        if (!isInPlace)
            throw new IOException(
                $"cannot write {_path}: the old file is gone, and the new one is kept as {temporary}"
            );
    }

    public void Dispose()
    {
        var temporary = Interlocked.Exchange(ref _temporary, null);
        if (temporary is not null)
            TemporaryFiles.Finish(temporary, () => File.Delete(temporary));
    }

    private static bool HaveSameBytes(string one, string other)
    {
        if (new FileInfo(one).Length != new FileInfo(other).Length)
            return false;
        using var oneFile = File.OpenRead(one);
        using var otherFile = SystemPaths.OpenRead(other);
        var oneBlock = new byte[1 << 16];
        var otherBlock = new byte[1 << 16];
        while (oneFile.Read(oneBlock) is > 0 and var count)
        {
            var otherCount = otherFile.ReadAtLeast(otherBlock.AsSpan(0, count), count, throwOnEndOfStream: false);
            if (!oneBlock.AsSpan(0, count).SequenceEqual(otherBlock.AsSpan(0, otherCount)))
                return false;
        }

        return true;
    }

    private (long Length, DateTime Written) ReadStamp()
    {
        var file = new FileInfo(_target);
        return (file.Length, file.LastWriteTimeUtc);
    }

    private FileStream Create()
    {
        if (_status is { IsRegular: false })
            return new(_target, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (_status is not null)
        {
            // A rename would replace even a read-only file, so check first that it may be written.
            SystemPaths.Open(_target, FileAccess.Write).Dispose();
            // The file may hold secrets, so the copy is private until it gets the original's permissions.
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var temporary = Path.Join(Path.GetDirectoryName(_target), $".reshape-{Path.GetRandomFileName()}.tmp");
        var file = TemporaryFiles.Start(temporary, () => new FileStream(temporary, options));
        _temporary = temporary;
        return file;
    }

    private void SetPermissionsAndFlush(FileStream file)
    {
        if (_status?.CopyPermissions(_target, file.SafeFileHandle) == false)
            _warn?.Invoke($"{_path} cannot keep its owner, and will be yours");
        file.Flush(flushToDisk: true);
    }

    /// <summary>Gives false if the temporary file is now the only copy, and so must not be deleted.</summary>
    private bool TryRename(string temporary)
    {
        if (_status is null)
        {
            File.Move(temporary, _target, overwrite: true);
            return true;
        }

        try
        {
            Swap(_target, temporary);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && !File.Exists(_target))
        {
            // Windows removes the old file first, and may then fail to rename the new one (errors 1176 and 1177).
            return TryMove(temporary, _target);
        }
    }

    private static bool TryMove(string from, string to)
    {
        try
        {
            File.Move(from, to);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static void SwapFiles(string old, string replacement)
    {
        // On Windows this is the call that carries the access list over.
        if (OperatingSystem.IsWindows())
            File.Replace(replacement, old, destinationBackupFileName: null);
        else
            File.Move(replacement, old, overwrite: true);
    }

    private void RewordErrors(Action action) =>
        RewordErrors(() =>
        {
            action();
            return true;
        });

    /// <summary>
    /// Runs a file operation, and turns its failure into "cannot write", with the path and a plain reason.
    /// </summary>
    private T RewordErrors<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Failure(error);
        }
    }

    private IOException Failure(Exception error) =>
        new($"cannot write {_path}: {FileFaults.Reason(error, _path)}", error);

    /// <summary>
    /// Rewords only the errors of writing the file. Those of the caller, which may be reading another, pass as they
    /// are.
    /// </summary>
    private sealed class RewordingStream(FileStream file, Replacement owner) : ForwardStream(FileAccess.Write)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            try
            {
                file.Write(buffer);
            }
            catch (Exception error)
                when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                throw owner.Failure(error);
            }
        }
    }
}
