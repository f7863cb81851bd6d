using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Reshape.Cli;

/// <summary>
/// A line on standard error that shows the bytes read, the rate and the time left. It appears only on a terminal, and
/// only once a run has taken a second.
/// </summary>
internal static class Progress
{
    private static readonly Lock Gate = new();
    private static Timer? s_timer;
    private static long s_started;
    private static long s_total;
    private static long s_read;
    private static bool s_isShown;
    private static bool s_isMerging;

    /// <summary>Says which files are about to be read.</summary>
    public static void Expect(string[] paths)
    {
        if (!StandardStream.Error.ObeysEscapes || (paths.Contains("-") && StandardInput.IsTerminal))
            return;
        var sizes = paths.Select(path => path != "-" && File.Exists(path) ? new FileInfo(path).Length : 0).ToList();
        // If one size is unknown, as that of a pipe is, so is the total.
        s_total = sizes.Contains(0) ? 0 : sizes.Sum();
        s_started = Stopwatch.GetTimestamp();
        s_isMerging = false;
        s_timer ??= new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(200));
    }

    /// <summary>Shows how far temporary files have been read back, in place of the input.</summary>
    public static void NoteMerge(long read, long total)
    {
        lock (Gate)
        {
            var isNewMerge = !s_isMerging || read < s_read || total != s_total;
            if (isNewMerge)
                s_started = Stopwatch.GetTimestamp();
            (s_isMerging, s_read, s_total) = (true, read, total);
        }
    }

    /// <summary>Wraps a stream to count what is read from it. Disposing the wrapper disposes the stream.</summary>
    public static Stream Watch(Stream stream) => s_timer is null ? stream : new CountingStream(stream);

    /// <summary>
    /// Clears the line before something else is written to the terminal. Results may stop in the middle of a
    /// line, where drawing would overwrite them, so after those the line is cleared for good.
    /// </summary>
    public static void Clear(bool forGood)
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

    public static void Stop() => Clear(forGood: true);

    public static string Line(long read, long total, TimeSpan elapsed)
    {
        var rate = read / elapsed.TotalSeconds;
        if (total < read || read == 0)
            return $"{Size(read)}  {Size(rate)}/s";
        var secondsLeft = Math.Ceiling((total - read) / rate);
        var timeLeft = secondsLeft < 120 ? $"{secondsLeft} s" : $"{Math.Round(secondsLeft / 60)} min";
        return $"{Size(read)} of {Size(total)}  {Size(rate)}/s  {timeLeft} left";
    }

    private static string Size(double bytes) =>
        bytes switch
        {
            < 1e3 => $"{bytes:0} B",
            < 1e6 => $"{bytes / 1e3:0} kB",
            < 1e9 => $"{bytes / 1e6:0} MB",
            _ => $"{Math.Round(bytes / 1e9, 1).ToString(CultureInfo.InvariantCulture)} GB",
        };

    private static void Draw()
    {
        lock (Gate)
        {
            // The timer can fire once more after it has been stopped.
            s_isShown = s_timer is not null;
            if (!s_isShown)
                return;
            var line = Line(Volatile.Read(ref s_read), s_total, Stopwatch.GetElapsedTime(s_started));
            var step = s_isMerging ? "merging " : "";
            StandardStream.Error.WriteDirectly(Encoding.UTF8.GetBytes($"\r{step}{line}\e[K"));
        }
    }

    /// <summary>Passes reads on, and adds their sizes to the count. A seek moves the count too.</summary>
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
