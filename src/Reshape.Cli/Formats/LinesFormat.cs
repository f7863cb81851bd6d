using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values.Json;

namespace Reshape.Cli;

/// <summary>Plain text, where each line is a record that is a string. It is written as <c>--raw</c> writes.</summary>
internal sealed class LinesFormat() : DataFormat("lines")
{
    public static DataFormat Lines { get; } = new LinesFormat();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        new Reader(DecodedStream.Over(stream, fileName, options), fileName);

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) =>
        JsonFallback.Writer(stream, JsonFallback.IsAskedFor(options) ? options : options with { Raw = true });

    /// <summary>Reads lines that end in LF or CRLF, or else all in CR. The last one needs no end.</summary>
    private sealed class Reader(Stream text, string? fileName) : Input(fileName)
    {
        // The line so far, which may have come in several blocks.
        private readonly ByteOutput _line = new(256);
        private long _number;

        public override DataFormat Format => Lines;

        public override InputShape Shape => InputShape.Records;

        public override long? Line => _number;

        public override bool ReadRecords(RecordConsumer consumer)
        {
            var block = new byte[1 << 16];
            while (text.Read(block) is > 0 and var count)
            {
                var rest = block.AsSpan(0, count);
                while (rest.IndexOf((byte)'\n') is >= 0 and var end)
                {
                    _line.Write(rest[..end]);
                    if (!consumer.Add(TakeLine()))
                        return false;
                    rest = rest[(end + 1)..];
                }
                _line.Write(rest);
                consumer.Flush();
            }
            if (_line.Written.IsEmpty)
                return true;

            // Among lines that end in LF, a CR is text, as in the log of a progress bar.
            var hasLineFeeds = _number > 0;
            return hasLineFeeds ? consumer.Add(TakeLine()) : AddLinesEndedByCr(consumer);
        }

        private bool AddLinesEndedByCr(RecordConsumer consumer)
        {
            foreach (var (index, line) in TakeLine().Split('\r').Index())
            {
                _number = index + 1;
                if (!consumer.Add(line))
                    return false;
            }
            return true;
        }

        private string TakeLine()
        {
            var bytes = _line.Written;
            var line = Encoding.UTF8.GetString(bytes.EndsWith((byte)'\r') ? bytes[..^1] : bytes);
            _line.Clear();
            _number++;
            return line;
        }
    }
}
