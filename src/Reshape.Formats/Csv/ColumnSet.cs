using Reshape.Formats.Documents;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Formats.Csv;

/// <summary>
/// The columns of a table that is being written: every key of every record, in the order in which they come, with
/// nested ones flattened.
/// </summary>
internal sealed class ColumnSet
{
    private const int NoSlot = -1;

    // An ordered set: a column's index is its slot in a row. IsPath tells {"a":{"b":1}} from {"a.b":1}.
    private readonly OrderedDictionary<(string Name, bool IsPath), bool> _columns = [];

    // The keys of the last record, and the slot of each. Most records have the same keys, and so need no look-up.
    private KeyLayout? _layout;
    private int[] _slots = [];

    private Value[] _row = [];
    private bool? _hasKeys;

    // Whether the last record had each column, in their order, and no nested value.
    private bool _wasInOrder;

    public int Count => _columns.Count;

    /// <summary>Whether the rows are objects, and not arrays.</summary>
    public bool HasKeys => _hasKeys == true;

    /// <summary>
    /// The names. A key that is spelt like the path of a nested one is put in brackets, as in a path.
    /// </summary>
    public string[] Names =>
        [
            .. _columns.Keys.Select(column =>
                !column.IsPath && _columns.ContainsKey((column.Name, true))
                    ? $"[{PathText.Quote(column.Name)}]"
                    : column.Name
            ),
        ];

    /// <summary>
    /// Whether a value can be the next row: an object, or an array of scalars, like the rows before it. The first
    /// container decides which.
    /// </summary>
    public bool Accepts(Value item)
    {
        if (!item.IsContainer)
            return false;
        _hasKeys ??= item.IsObject;
        if (_hasKeys != item.IsObject)
            return false;
        return item.IsObject || !item.Any(cell => cell.IsContainer);
    }

    /// <summary>Whether the scalars of an object with these keys are known to be a whole row as they stand.</summary>
    public bool HasInOrder(KeyLayout layout) => layout == _layout && _wasInOrder;

    /// <summary>
    /// Starts with the header of a table that had no rows, if the first record is meant to go under it: it has one of
    /// its names. No old record is there to bring the others.
    /// </summary>
    public void StartWith(IEnumerable<Column> header, Value first)
    {
        if (!header.Any(column => !first[column.Name].IsMissing))
            return;
        foreach (var column in header)
            Put(SlotOf(column.Name, isPath: false), default);
    }

    /// <summary>A set with the same columns, for another thread.</summary>
    public ColumnSet Copy()
    {
        var copy = new ColumnSet { _hasKeys = _hasKeys };
        lock (_columns)
        {
            foreach (var (name, isPath) in _columns.Keys)
                copy.SlotOf(name, isPath);
        }
        copy._row = new Value[copy.Count];
        return copy;
    }

    public static ReshapeDataException Refusal(Value item) =>
        FormatErrors.Error(
            "CSV",
            $"{Description.Of(item)} as this row",
            "the rows must all be objects, or all be arrays of single values; or use --to json"
        );

    /// <summary>
    /// The cells of an accepted row, in the order of the columns. New keys add columns, and a column that the row lacks
    /// is missing. The span is valid until the next call.
    /// </summary>
    public ReadOnlySpan<Value> Spread(Value item)
    {
        if (!item.IsObject)
            return item.Items;
        var layout = item.Container.Layout;
        var values = item.Container.Items;
        if (HasInOrder(layout) && item.Container.Height == 1)
            return values;

        Array.Clear(_row);
        if (layout != _layout)
        {
            _layout = layout;
            _slots = new int[layout.Keys.Length];
            Array.Fill(_slots, NoSlot);
        }

        for (var i = 0; i < values.Length; i++)
        {
            // A scalar or an empty container is one cell.
            if (values[i].Count == 0)
            {
                if (_slots[i] == NoSlot)
                    _slots[i] = SlotOf(layout.Keys[i], isPath: false);
                Put(_slots[i], values[i]);
                continue;
            }

            foreach (var (path, leaf) in FlatKeys.Flatten(Value.Object((layout.Keys[i], values[i])), ".").Entries)
                Put(SlotOf(path, isPath: true), leaf);
        }

        _wasInOrder = _slots.Length == Count && IsCounting(_slots);
        return _row.AsSpan(0, Count);
    }

    /// <summary>For each column, what the strings of some accepted rows would look like to a reader.</summary>
    public List<CellKind> KindsOfStrings(IEnumerable<Value> records)
    {
        var kinds = new List<CellKind>();
        foreach (var record in records)
        {
            var row = Spread(record);
            while (kinds.Count < row.Length)
                kinds.Add(CellKind.Empty);
            for (var i = 0; i < row.Length; i++)
            {
                if (!kinds[i].HasFlag(CellKind.Text))
                    kinds[i] |= CellKinds.OfString(row[i]);
            }
        }

        return kinds;
    }

    private static bool IsCounting(int[] slots)
    {
        for (var i = 0; i < slots.Length; i++)
        {
            if (slots[i] != i)
                return false;
        }
        return true;
    }

    private int SlotOf(string name, bool isPath)
    {
        lock (_columns)
        {
            _columns.TryAdd((name, isPath), true, out var slot);
            return slot;
        }
    }

    private void Put(int slot, Value value)
    {
        if (slot >= _row.Length)
            Array.Resize(ref _row, 2 * (slot + 1));
        _row[slot] = value;
    }
}
