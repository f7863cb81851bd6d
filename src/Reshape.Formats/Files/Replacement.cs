using Reshape.Formats.Text;

namespace Reshape.Formats.Files;

/// <summary>
/// The new content of a file. It is written beside the file and flushed to the disk, and only <see cref="Commit"/> puts
/// it in the file's place. A device or a pipe cannot be replaced, and is just written to.
/// </summary>
internal sealed class Replacement : IDisposable
{
    private readonly string _path;
    private readonly string _target;
    private readonly FileStatus? _status;
    private readonly Action<string>? _warn;
    private (long Length, DateTime Written)? _seen;
    private string? _beside;

    public Replacement(string path, Action<string>? warn)
    {
        (_path, _warn) = (path, warn);
        (_status, _target) = Guard(() =>
            FileStatus.Of(path) is var status && status is { IsRegular: false }
                ? (status, path)
                : (status, FileStatus.Resolve(path))
        );
    }

    /// <summary>
    /// For a file that is about to be read. If anyone writes to it before the commit, their work is not overwritten.
    /// </summary>
    public static Replacement OfExisting(string path, Action<string>? warn)
    {
        var replacement = new Replacement(path, warn);
        if (replacement._status is { IsRegular: false })
            throw new IOException(
                $"cannot edit {path} in place: it is {(Directory.Exists(path) ? "a folder" : "not a plain file")}"
            );
        replacement._seen = replacement._status is null ? null : replacement.Look();
        return replacement;
    }

    /// <summary>
    /// Gives a function a stream for UTF-8 text, and stores what it writes. If it fails, nothing is left behind.
    /// </summary>
    public void Fill(TextStyle style, Action<Stream> write)
    {
        try
        {
            using var file = Guard(Create);
            var text = new EncodedStream(new GuardedStream(file, this), style);
            write(text);
            text.Complete();
            if (_beside is not null)
                Guard(() => Seal(file));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public void Commit()
    {
        if (_beside is not { } beside || Guard(() => _status is not null && HaveSameBytes(beside, _target)))
            return;
        if (_seen is { } seen && Guard(Look) != seen)
            throw new IOException($"cannot write {_path}: another program changed it meanwhile");
        Guard(() => Unfinished.Finish(beside, () => Rename(beside)));
        _beside = null;
        if (_status is { Links: > 1 })
            _warn?.Invoke($"{_path} had other hard links, which keep the old content");
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _beside, null) is { } beside)
            Unfinished.Finish(beside, () => File.Delete(beside));
    }

    private static bool HaveSameBytes(string one, string other)
    {
        if (new FileInfo(one).Length != new FileInfo(other).Length)
            return false;
        using FileStream a = File.OpenRead(one),
            b = File.OpenRead(other);
        byte[] left = new byte[1 << 16],
            right = new byte[1 << 16];
        while (a.Read(left) is > 0 and var count)
        {
            if (
                b.ReadAtLeast(right.AsSpan(0, count), count, throwOnEndOfStream: false) < count
                || !left.AsSpan(0, count).SequenceEqual(right.AsSpan(0, count))
            )
                return false;
        }

        return true;
    }

    private (long, DateTime) Look() =>
        new FileInfo(_target) is var file ? (file.Length, file.LastWriteTimeUtc) : default;

    private FileStream Create()
    {
        if (_status is { IsRegular: false })
            return new(_path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (_status is not null)
        {
            // A rename would pass over a file that is read-only. And the copy of a secret is private from its first
            // byte.
            File.OpenHandle(_target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete)
                .Dispose();
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var beside = Path.Join(Path.GetDirectoryName(_target), $".reshape-{Path.GetRandomFileName()}.tmp");
        var file = Unfinished.Start(beside, () => new FileStream(beside, options));
        _beside = beside;
        return file;
    }

    private void Seal(FileStream file)
    {
        if (_status?.CopyPermissions(_target, file.SafeFileHandle) == false)
            _warn?.Invoke($"{_path} cannot keep its owner, and will be yours");
        file.Flush(flushToDisk: true);
    }

    private void Rename(string beside)
    {
        // On Windows this is the call that carries the access list over.
        if (OperatingSystem.IsWindows() && _status is not null)
            File.Replace(beside, _target, null);
        else
            File.Move(beside, _target, overwrite: true);
    }

    private void Guard(Action action) =>
        Guard(() =>
        {
            action();
            return true;
        });

    private T Guard<T>(Func<T> action)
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

    private sealed class GuardedStream(FileStream file, Replacement owner) : ForwardStream(FileAccess.Write)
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
