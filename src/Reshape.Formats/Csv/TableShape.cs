using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>
/// How the first rows look when they are split at one delimiter, and which of them is then the header.
/// </summary>
internal sealed class TableShape
{
    private const int MostRows = 200;
    private const int MostTitles = 30;

    private readonly List<Row> _rows = [];
    private readonly int _headerIndex;

    /// <param name="start">The first bytes of the table.</param>
    /// <param name="isPartial">Whether more follows, in which case the last row may be cut short.</param>
    /// <param name="delimiter">The delimiter to try.</param>
    /// <param name="findsTitles">Whether to look for rows above the header.</param>
    public TableShape(ScanBuffer start, bool isPartial, char delimiter, bool findsTitles)
    {
        Delimiter = delimiter;
        var scanner = new CsvScanner(start, source: null) { Delimiter = delimiter };
        var isBroken = !TryReadRows(scanner) && !isPartial;
        if (isPartial && _rows.Count > 1)
            _rows.RemoveAt(_rows.Count - 1);
        if (findsTitles)
        {
            var candidates = Enumerable.Range(1, Math.Clamp(_rows.Count - 1, 0, MostTitles));
            _headerIndex = candidates.FirstOrDefault(IsHeaderBelowTitles);
        }

        var table = _rows[_headerIndex..];
        var width = table is [var header, ..] ? header.Width : 0;
        if (width < 2)
            return;
        var regular = table.Count(row => row.Width == width && !row.HasStrayQuote);
        var total = isBroken ? table.Count + 1 : table.Count;
        // The small addition keeps the share above zero, so any table fits better than a single column.
        Fit = ((regular + 0.001) / (total + 0.001), regular, width);
    }

    public char Delimiter { get; }

    /// <summary>
    /// The share and the number of rows that are as wide as the header, and that width. It is all zeros for one column.
    /// Fits are compared in that order, and the greater is the better.
    /// </summary>
    public (double Share, int Rows, int Width) Fit { get; }

    /// <summary>How many lines the titles and the empty rows below them take.</summary>
    public int TitleLines => _headerIndex == 0 ? 0 : (int)_rows[_headerIndex].Line - 1;

    private bool TryReadRows(CsvScanner scanner)
    {
        try
        {
            var followsEmpty = false;
            while (_rows.Count < MostRows && scanner.ReadRow())
            {
                var isEmpty = scanner.IsRowEmpty();
                if (!isEmpty)
                    _rows.Add(Describe(scanner) with { FollowsEmpty = followsEmpty });
                followsEmpty = isEmpty;
            }

            return true;
        }
        catch (ReshapeInputException)
        {
            return false;
        }
    }

    private static Row Describe(CsvScanner scanner)
    {
        var cells = scanner.Cells;
        var row = new Row(scanner.Line, cells.Length) { IsComment = scanner.Content(cells[0]) is [(byte)'#', ..] };
        for (var i = 0; i < cells.Length; i++)
        {
            var content = scanner.Content(cells[i]);
            if (content.IsEmpty)
                continue;
            row.Filled++;
            row.UsedWidth = i + 1;
            if ((CellKinds.Of(content) & CellKind.Numbers) != 0)
                row.Numbers++;
            row.HasStrayQuote |= !cells[i].IsQuoted && content.Contains((byte)'"');
        }

        return row;
    }

    // A header is fuller than every title, reads as names, and has rows below it that would not fit under the titles.
    private bool IsHeaderBelowTitles(int index)
    {
        var header = _rows[index];
        if (header.Filled < 2 || header.IsComment)
            return false;

        // A # line is no title, unless it is as wide as the header: "#,name" may be a real row.
        var titles = _rows[..index].FindAll(row => !row.IsComment || row.Width == header.Width);
        if (titles.Exists(row => row.Filled >= header.Filled))
            return false;

        // Titles of several cells could be rows of the table, unless an empty row sets them apart.
        var titleWidth = titles.Count == 0 ? 0 : titles.Max(row => row.UsedWidth);
        var areSingleCells = titleWidth <= 1;
        if (!areSingleCells && !header.FollowsEmpty)
            return false;

        // Names may be numbers, such as years, but only if all else speaks for a header.
        var isClearlyApart = areSingleCells && (header.FollowsEmpty || titles.Count == 0);
        if (header.Numbers > 0 && (!isClearlyApart || header.Numbers == header.Filled))
            return false;

        var below = _rows[(index + 1)..];
        if (below.Count == 0)
            return header.FollowsEmpty && areSingleCells;
        var outgrowsTitles = below.Exists(row => row.UsedWidth > titleWidth);
        var fewAreTooWide = 10 * below.Count(row => row.UsedWidth > header.Width) <= below.Count;
        var halfAreRegular = 2 * below.Count(row => row.Width == header.Width) >= below.Count;
        return outgrowsTitles && fewAreTooWide && halfAreRegular;
    }

    /// <summary>The measures of one row that is not empty.</summary>
    /// <param name="Line">The line on which it starts.</param>
    /// <param name="Width">How many cells it has.</param>
    private record struct Row(long Line, int Width)
    {
        /// <summary>How many of its cells are not empty.</summary>
        public int Filled { get; set; }

        /// <summary>How many cells it has, up to the last that is filled.</summary>
        public int UsedWidth { get; set; }

        public int Numbers { get; set; }

        public bool IsComment { get; init; }

        public bool FollowsEmpty { get; init; }

        /// <summary>Whether a cell has a quote but is not quoted, which suggests the wrong delimiter.</summary>
        public bool HasStrayQuote { get; set; }
    }
}
