using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Records as rows of text. Nested objects become columns of their own, and an array is one cell.
/// </summary>
/// <param name="escape">Makes the text of a cell or a heading safe for where it will stand.</param>
internal sealed class Grid(Func<string, string> escape)
{
    private readonly List<List<string>> _rows = [];
    private OrderedDictionary<string, Column> _columns = [];

    public IReadOnlyList<Column> Columns => _columns.Values;

    public int RowCount => _rows.Count;

    /// <summary>A cell, which is empty if its record lacks the column.</summary>
    public string this[int row, int column] => _rows[row].ElementAtOrDefault(Columns[column].Slot) ?? "";

    public void Add(Value item)
    {
        _rows.Add([]);
        // An item that is not an object goes in a column called "value".
        AddCells(path: item.IsObject ? "" : "value", name: "value", item);
    }

    /// <summary>Puts the columns in the order of their names, in place of that of first sight.</summary>
    public void SortColumns() =>
        _columns = new(_columns.OrderBy(entry => entry.Value.PlainName, Comparer<string>.Create(CodePoints.Compare)));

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
        if (!_columns.TryGetValue(path, out var column))
        {
            column = new Column(escape(name), plainName: name, slot: _columns.Count);
            _columns[path] = column;
        }
        var cell = value.IsNullOrMissing ? "" : escape(Strings.TextOf(value));
        column.Width = Math.Max(column.Width, Cli.Columns.Width(cell));
        if (!value.IsNumber && !value.IsNullOrMissing)
            column.IsNumeric = false;

        var row = _rows[^1];
        while (row.Count <= column.Slot)
            row.Add("");
        row[column.Slot] = cell;
    }

    /// <summary>What is known of a column from its cells so far. A column of numbers is aligned right.</summary>
    public sealed class Column(string name, string plainName, int slot)
    {
        public string Name => name;

        /// <summary>The name before it was escaped.</summary>
        public string PlainName => plainName;

        /// <summary>Where its cell is in each row.</summary>
        public int Slot => slot;

        public int Width { get; set; } = Cli.Columns.Width(name);

        public bool IsNumeric { get; set; } = true;
    }
}
