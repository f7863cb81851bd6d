using System.Text;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Faults as <c>file:line: path: message</c>, which editors can jump to. A fault is one line, whatever its data holds.
/// </summary>
internal sealed class FaultLines() : DataFormat("text")
{
    public static DataFormat Format { get; } = new FaultLines();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        throw new UsageException("faults cannot be read");

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) => new Writer(stream);

    private sealed class Writer(Stream stream) : ResultWriter
    {
        private const int FlushAfterChars = 32 << 10;

        private readonly StringBuilder _lines = new();

        public override void Write(Value result)
        {
            foreach (var fault in result)
                AddItem(fault);
        }

        public override void AddItem(Value item)
        {
            var line = item["line"].IsNumber ? $":{item["line"]}" : "";
            var path = item["path"] == "" ? "" : $" {item["path"]}:";
            _lines.Append(Printable.Escape($"{item["file"]}{line}:{path} {item["message"]}")).Append('\n');
            if (_lines.Length > FlushAfterChars)
                Flush();
        }

        public override void Flush()
        {
            var bytes = Encoding.UTF8.GetBytes(_lines.ToString());
            _lines.Clear();
            stream.Write(bytes);
        }
    }
}
