using System.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Records in aligned columns, for people. Nested objects become columns of their own, and an array is one cell.
/// </summary>
internal sealed class TableFormat() : DataFormat("table")
{
    // On a terminal, the widest columns are narrowed until a row fits on a line, but none goes below this.
    private const int NarrowestCut = 16;
    private const string Gap = "  ";
    private const int SendAfterChars = 1 << 15;

    public static DataFormat Table { get; } = new TableFormat();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        throw new UsageException("a table cannot be read");

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) =>
        new Writer(stream, options.Color);

    /// <summary>What is known of a column from its cells so far. A column of numbers is aligned right.</summary>
    private sealed class Column(string name)
    {
        public string Name => name;

        public int Width { get; set; } = Columns.Width(name);

        public bool IsNumeric { get; set; } = true;
    }

    /// <summary>Holds every row until the end, because any cell can widen a column or add one.</summary>
    private sealed class Writer(Stream stream, bool color) : ResultWriter
    {
        private readonly OrderedDictionary<string, Column> _columns = [];
        private readonly List<List<string>> _rows = [];
        private bool _hasWritten;

        public override void Write(Value result)
        {
            foreach (var record in result.IsArray ? result.Items : new ReadOnlySpan<Value>(in result))
                AddItem(record);
            EndItems();
        }

        public override void AddItem(Value item)
        {
            _rows.Add([]);
            // An item that is not an object goes in a column called "value".
            AddCells(path: item.IsObject ? "" : "value", name: "value", item);
        }

        public override void EndItems()
        {
            Column[] columns = [.. _columns.Values];
            if (stream is StandardStream { IsTerminal: true } terminal)
                Squeeze(columns, terminal.Width);
            var text = new StringBuilder(_hasWritten ? "\n" : "");
            if (columns.Length > 0)
            {
                var header = Line(columns, [.. columns.Select(column => column.Name)]);
                text.Append(color ? $"\e[1m{header}\e[0m" : header).Append('\n');
            }
            foreach (var row in _rows)
            {
                text.Append(Line(columns, row)).Append('\n');
                if (text.Length > SendAfterChars)
                    Send(text);
            }
            Send(text);
            _hasWritten = true;
            _columns.Clear();
            _rows.Clear();
        }

        public override void Flush() => stream.Flush();

        /// <summary>Narrows the columns of text until a row fits in a width, or none can be narrowed further.</summary>
        private static void Squeeze(Column[] columns, int width)
        {
            // The first column names the row, so it is left whole unless it is the only one.
            var candidates = columns.Skip(columns.Length > 1 ? 1 : 0).Where(column => !column.IsNumeric);
            var rowWidth = columns.Sum(column => (long)column.Width + Gap.Length) - Gap.Length;
            var excess = rowWidth - width;
            while (excess > 0)
            {
                var widest = candidates.MaxBy(column => column.Width);
                if (widest is null || widest.Width <= NarrowestCut)
                    return;
                // Small steps share the loss among the wide columns.
                var step = Math.Max(1, (widest.Width - NarrowestCut) / 8);
                var cut = (int)Math.Min(excess, step);
                widest.Width -= cut;
                excess -= cut;
            }
        }

        private static string Line(Column[] columns, List<string> cells)
        {
            var aligned = columns.Select((column, i) => Align(i < cells.Count ? cells[i] : "", column));
            return string.Join(Gap, aligned).TrimEnd(' ');
        }

        private static string Align(string cell, Column column)
        {
            var text = Columns.Fit(cell, column.Width);
            var padding = new string(' ', column.Width - Columns.Width(text));
            return column.IsNumeric ? padding + text : text + padding;
        }

        // The path identifies a column. The name is its heading, where a key of the record stands without quotes.
        private void AddCells(string path, string name, Value value)
        {
            // An empty object is a cell of its own, unless it is the whole record.
            var isRecord = path == "";
            if (value.IsObject && (value.Count > 0 || isRecord))
            {
                StackGuard.Check();
                foreach (var (key, child) in value.Entries)
                    AddCells(PathText.Child(path, key), isRecord ? key : PathText.Child(name, key), child);
                return;
            }
            AddCell(path, name, value);
        }

        private void AddCell(string path, string name, Value value)
        {
            if (!_columns.TryGetValue(path, out var column, out var index))
            {
                column = new Column(Printable.Escape(name));
                index = _columns.Count;
                _columns[path] = column;
            }
            var cell = value.IsNullOrMissing ? "" : Printable.Escape(Strings.TextOf(value));
            column.Width = Math.Max(column.Width, Columns.Width(cell));
            if (!value.IsNumber && !value.IsNullOrMissing)
                column.IsNumeric = false;

            var row = _rows[^1];
            while (row.Count <= index)
                row.Add("");
            row[index] = cell;
        }

        private void Send(StringBuilder text)
        {
            stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
            text.Clear();
        }
    }
}
