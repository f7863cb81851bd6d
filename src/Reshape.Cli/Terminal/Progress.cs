using System.Diagnostics;
using System.Text;

namespace Reshape.Cli;

/// <summary>
/// A line on standard error, on a terminal only, with the bytes read, the rate and the time left, once a run has taken
/// a second.
/// </summary>
internal static class Progress
{
    private static readonly Lock Gate = new();
    private static Timer? s_timer;
    private static long s_started;
    private static long s_total;
    private static long s_read;
    private static bool s_isShown;

    /// <summary>Says which files are about to be read.</summary>
    public static void Expect(string[] paths)
    {
        if (!StandardStream.Error.IsCapable || (paths.Contains("-") && StandardInput.IsTerminal))
            return;
        var sizes = paths.Select(path => path != "-" && File.Exists(path) ? new FileInfo(path).Length : 0).ToList();
        (s_total, s_started) = (sizes.Contains(0) ? 0 : sizes.Sum(), Stopwatch.GetTimestamp());
        s_timer ??= new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(200));
    }

    /// <summary>Counts what is read from a stream, and disposes of it with the result.</summary>
    public static Stream Watch(Stream stream) => s_timer is null ? stream : new CountingStream(stream);

    /// <summary>
    /// Clears the line before something else is written to the terminal. Output may stop in the middle of a line, so
    /// that after it the line stays away.
    /// </summary>
    public static void GiveWay(bool forGood)
    {
        if (s_timer is null)
            return;
        lock (Gate)
        {
            if (s_isShown)
                StandardStream.Error.WriteDirectly("\r\e[K"u8);
            s_isShown = false;
            if (forGood)
            {
                s_timer?.Dispose();
                s_timer = null;
            }
        }
    }

    public static void Stop() => GiveWay(forGood: true);

    public static string Line(long read, long total, TimeSpan elapsed)
    {
        var rate = read / elapsed.TotalSeconds;
        if (total < read || read == 0)
            return $"{Size(read)}  {Size(rate)}/s";
        var left = Math.Ceiling((total - read) / rate);
        return $"{Size(read)} of {Size(total)}  {Size(rate)}/s  {(left < 120 ? $"{left} s" : $"{Math.Round(left / 60)} min")} left";
    }

    private static string Size(double bytes) =>
        bytes < 1e3 ? $"{bytes:0} B"
        : bytes < 1e6 ? $"{bytes / 1e3:0} kB"
        : bytes < 1e9 ? $"{bytes / 1e6:0} MB"
        : $"{Math.Round(bytes / 1e9, 1).ToString(System.Globalization.CultureInfo.InvariantCulture)} GB";

    private static void Draw()
    {
        lock (Gate)
        {
            s_isShown = s_timer is not null;
            if (s_isShown)
                StandardStream.Error.WriteDirectly(
                    Encoding.UTF8.GetBytes(
                        $"\r{Line(Volatile.Read(ref s_read), s_total, Stopwatch.GetElapsedTime(s_started))}\e[K"
                    )
                );
        }
    }

    private sealed class CountingStream(Stream inner) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => inner.CanSeek;

        public override bool CanWrite => false;

        public override long Length => inner.Length;

        public override long Position
        {
            get => inner.Position;
            set => Seek(value, SeekOrigin.Begin);
        }

        public override int Read(byte[] buffer, int offset, int count) => Count(inner.Read(buffer, offset, count));

        public override int Read(Span<byte> buffer) => Count(inner.Read(buffer));

        public override long Seek(long offset, SeekOrigin origin)
        {
            var before = inner.Position;
            Interlocked.Add(ref s_read, inner.Seek(offset, origin) - before);
            return inner.Position;
        }

        public override void Flush() { }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                inner.Dispose();
            base.Dispose(disposing);
        }

        private static int Count(int bytes)
        {
            Interlocked.Add(ref s_read, bytes);
            return bytes;
        }
    }
}
