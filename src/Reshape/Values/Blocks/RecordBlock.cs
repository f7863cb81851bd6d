namespace Reshape.Values;

/// <summary>
/// Some records with the same keys, as one array for each key. Threads work on these where they can: a step is then one
/// tight loop over a column, and no object is made for a record. It is filled again and again.
/// </summary>
/// <remarks>
/// A block is passed on with <c>rows</c>, the ascending numbers of the rows that still count. A filter only shortens
/// that list, and a block that is worked out from another keeps its numbers. No cell of such a row is missing.
/// </remarks>
internal class RecordBlock
{
    /// <summary>It is no power of two, since the columns of a wide record would then compete for the cache.</summary>
    public const int Capacity = 100;

    private static readonly int[] Counting = [.. Enumerable.Range(0, Capacity)];

    private Value[]? _records;
    private bool _hasRecords;

    // The block that this one was worked out from.
    private RecordBlock? _before;

    public RecordBlock() => Source = this;

    public KeyLayout Layout { get; private set; } = KeyLayout.Empty;

    /// <summary>The cells, by slot and then by row.</summary>
    public Value[][] Columns { get; private set; } = [];

    /// <summary>The block that was read from the input: this one, or the one that it was worked out from.</summary>
    public RecordBlock Source { get; private set; }

    /// <summary>In a source, where each record is in the input.</summary>
    public int[] Positions => field ??= new int[Capacity];

    /// <summary>In a source, the row whose results are being passed on one at a time.</summary>
    public int RowInHand { get; set; }

    /// <summary>No record is larger than this, as JSON.</summary>
    private long MostBytes { get; set; }

    public static ReadOnlySpan<int> FirstRows(int count) => Counting.AsSpan(0, count);

    /// <summary>Gets ready for a reader to write the cells, from a text of some length.</summary>
    public void Start(KeyLayout layout, int textLength)
    {
        SetLayout(layout);
        MostBytes = textLength + layout.JsonSize;
        for (var slot = 0; slot < Columns.Length; slot++)
            Columns[slot] ??= new Value[Capacity];
    }

    /// <summary>Gets ready to be given columns that were worked out from another block.</summary>
    public void StartFrom(RecordBlock other, KeyLayout layout)
    {
        SetLayout(layout);
        Source = other.Source;
        MostBytes = other.MostBytes;
        _before = other;
    }

    /// <summary>Whether rows that were worked out can be passed on: no cell is missing, and no limit is near.</summary>
    public bool HasWholeRows(ReadOnlySpan<int> rows)
    {
        var measures = default(Measures);
        foreach (var column in Columns)
        {
            // A column that is passed on has been through this, or through a reader.
            if (_before is not null && _before.Has(column))
            {
                measures.JsonSize += _before.MostBytes;
                continue;
            }

            foreach (var row in rows)
            {
                var cell = column[row];
                if (cell.IsMissing)
                    return false;
                measures.Include(cell);
            }
        }

        // If all of them together are within the limits, so is each.
        MostBytes = measures.JsonSize + Layout.JsonSize + 2;
        return Limits.AllowsBuilding(measures.Height + 1, MostBytes);
    }

    /// <summary>A row as an object.</summary>
    public Value Record(int row) => _hasRecords && !_records![row].IsMissing ? _records[row] : MakeRecord(row);

    /// <summary>A row as an object that is only going to be copied, so its cells need not be at hand.</summary>
    public virtual Value RecordToCopy(int row) => Record(row);

    /// <summary>The rows as objects, which are kept for whoever asks next.</summary>
    public Value[] Records(ReadOnlySpan<int> rows)
    {
        _records ??= new Value[Capacity];
        _hasRecords = true;
        foreach (var row in rows)
        {
            if (_records[row].IsMissing)
                _records[row] = MakeRecord(row);
        }

        return _records;
    }

    /// <summary>A new array with the cells of a row.</summary>
    public Value[] CellsOf(int row)
    {
        var columns = Columns;
        var cells = new Value[columns.Length];
        for (var slot = 0; slot < cells.Length; slot++)
            cells[slot] = columns[slot][row];
        return cells;
    }

    protected virtual Value MakeRecord(int row) => Container.ObjectOf(Layout, CellsOf(row));

    private bool Has(Value[] column)
    {
        foreach (var own in Columns)
        {
            if (own == column)
                return true;
        }

        return false;
    }

    private void SetLayout(KeyLayout layout)
    {
        if (_hasRecords)
            Array.Clear(_records!);
        _hasRecords = false;
        if (layout == Layout)
            return;

        var columns = Columns;
        Array.Resize(ref columns, layout.Keys.Length);
        Columns = columns;
        Layout = layout;
    }
}
