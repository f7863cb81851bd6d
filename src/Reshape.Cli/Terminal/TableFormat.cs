using System.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Records in aligned columns, for people. Nested objects become columns of their own, and an array is one cell.
/// </summary>
internal sealed class TableFormat() : DataFormat("table")
{
    // On a terminal, the widest columns give way so that a row fits on a line, but none goes below this.
    private const int NarrowestCut = 16;

    public static DataFormat Table { get; } = new TableFormat();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        throw new UsageException("a table cannot be read");

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) =>
        new Writer(stream, options.Color);

    private sealed class Column(string name)
    {
        public string Name => name;

        public int Width { get; set; } = Columns.Width(name);

        public bool IsNumeric { get; set; } = true;
    }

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
            AddCells(item.IsObject ? "" : "value", "value", item);
        }

        public override void EndItems()
        {
            Column[] columns = [.. _columns.Values];
            if (stream is StandardStream { IsTerminal: true } terminal)
                Squeeze(columns, terminal.Width);
            var text = new StringBuilder(_hasWritten ? "\n" : "");
            if (columns.Length > 0)
                text.Append(color ? "\e[1m" : "")
                    .Append(Line(columns, [.. columns.Select(column => column.Name)]))
                    .Append(color ? "\e[0m\n" : "\n");
            foreach (var row in _rows)
            {
                if (text.Append(Line(columns, row)).Append('\n').Length > 1 << 15)
                    Send(text);
            }
            Send(text);
            _hasWritten = true;
            _columns.Clear();
            _rows.Clear();
        }

        public override void Flush() => stream.Flush();

        // The first column names the row, and so is left whole.
        private static void Squeeze(Column[] columns, int width)
        {
            var excess = columns.Sum(column => (long)column.Width + 2) - 2 - width;
            while (
                excess > 0
                && columns
                    .Skip(columns.Length > 1 ? 1 : 0)
                    .Where(column => !column.IsNumeric)
                    .MaxBy(column => column.Width)
                    is { Width: > NarrowestCut } widest
            )
            {
                var cut = (int)Math.Min(excess, Math.Max(1, (widest.Width - NarrowestCut) / 8));
                (widest.Width, excess) = (widest.Width - cut, excess - cut);
            }
        }

        private static string Line(Column[] columns, List<string> cells) =>
            string.Join(
                    "  ",
                    columns.Select(
                        (column, i) =>
                        {
                            var cell = Columns.Fit(i < cells.Count ? cells[i] : "", column.Width);
                            var padding = new string(' ', column.Width - Columns.Width(cell));
                            return column.IsNumeric ? padding + cell : cell + padding;
                        }
                    )
                )
                .TrimEnd(' ');

        // The path tells columns apart. The name is for people, and shows a key of the record as it is.
        private void AddCells(string path, string name, Value value)
        {
            if (value.IsObject && (value.Count > 0 || path == ""))
            {
                StackGuard.Check();
                foreach (var (key, child) in value.Entries)
                    AddCells(PathText.Child(path, key), path == "" ? key : PathText.Child(name, key), child);
                return;
            }
            if (!_columns.TryGetValue(path, out var column, out var index))
                (_columns[path], index) = (column = new Column(Printable.Escape(name)), _columns.Count);
            var (cell, row) = (value.IsNullOrMissing ? "" : Printable.Escape(Strings.TextOf(value)), _rows[^1]);
            (column.Width, column.IsNumeric) = (
                Math.Max(column.Width, Columns.Width(cell)),
                column.IsNumeric && (value.IsNumber || value.IsNullOrMissing)
            );
            row.AddRange(Enumerable.Repeat("", Math.Max(0, index + 1 - row.Count)));
            row[index] = cell;
        }

        private void Send(StringBuilder text)
        {
            stream.Write(Encoding.UTF8.GetBytes(text.ToString()));
            text.Clear();
        }
    }
}
