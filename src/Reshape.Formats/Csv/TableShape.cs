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
    private readonly int _header;

    /// <param name="start">The first bytes of the table.</param>
    /// <param name="isPartial">Whether more follows, so that the last row may be cut short.</param>
    /// <param name="delimiter">The delimiter to try.</param>
    /// <param name="findsTitles">Whether to look for rows above the header.</param>
    public TableShape(ScanBuffer start, bool isPartial, char delimiter, bool findsTitles)
    {
        Delimiter = delimiter;
        var scanner = new CsvScanner(start, null) { Delimiter = delimiter };
        var isBroken = !TryReadRows(scanner) && !isPartial;
        if (isPartial && _rows.Count > 1)
            _rows.RemoveAt(_rows.Count - 1);
        _header = findsTitles
            ? Enumerable.Range(1, Math.Clamp(_rows.Count - 1, 0, MostTitles)).FirstOrDefault(IsHeaderBelowTitles)
            : 0;
        var table = _rows[_header..];
        var width = table is [var header, ..] ? header.Width : 0;
        var regular = table.Count(row => row.Width == width && !row.HasStrayQuote);
        Fit = width < 2 ? default : ((regular + 0.001) / (table.Count + (isBroken ? 1 : 0) + 0.001), regular, width);
    }

    public char Delimiter { get; }

    /// <summary>
    /// The share and the number of rows that are as wide as the header, and that width. It is all zeros for one column.
    /// </summary>
    public (double Share, int Rows, int Width) Fit { get; }

    /// <summary>How many lines the titles and the empty rows below them take.</summary>
    public int TitleLines => _header == 0 ? 0 : (int)_rows[_header].Line - 1;

    private bool TryReadRows(CsvScanner scanner)
    {
        try
        {
            for (
                var followsEmpty = false;
                _rows.Count < MostRows && scanner.ReadRow();
                followsEmpty = scanner.IsRowEmpty()
            )
            {
                if (!scanner.IsRowEmpty())
                    _rows.Add(Describe(scanner) with { FollowsEmpty = followsEmpty });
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
            (row.Filled, row.Used) = (row.Filled + 1, i + 1);
            row.Numbers += (CellKinds.Of(content) & CellKind.Numbers) != 0 ? 1 : 0;
            row.HasStrayQuote |= !cells[i].IsQuoted && content.Contains((byte)'"');
        }

        return row;
    }

    // A header is fuller than every title, reads as names, and has rows below it that would not fit under the titles.
    private bool IsHeaderBelowTitles(int index)
    {
        var (header, below) = (_rows[index], _rows[(index + 1)..]);
        var titles = _rows[..index].FindAll(row => !(row.IsComment && row.Width != header.Width));
        var widest = titles.Count == 0 ? 0 : titles.Max(row => row.Used);
        var areCaptions = widest <= 1;
        if (
            header.Filled < 2
            || header.IsComment
            || titles.Exists(row => row.Filled >= header.Filled)
            || !(areCaptions || header.FollowsEmpty)
        )
            return false;
        if (
            header.Numbers > 0
            && !(areCaptions && (header.FollowsEmpty || titles.Count == 0) && header.Numbers < header.Filled)
        )
            return false;
        return below.Count == 0
            ? header.FollowsEmpty && areCaptions
            : below.Exists(row => row.Used > widest)
                && 10 * below.Count(row => row.Used > header.Width) <= below.Count
                && 2 * below.Count(row => row.Width == header.Width) >= below.Count;
    }

    /// <param name="Line">The line on which it starts.</param>
    /// <param name="Width">How many cells it has.</param>
    private record struct Row(long Line, int Width)
    {
        public int Filled { get; set; }

        /// <summary>How many cells it has, up to the last that is filled.</summary>
        public int Used { get; set; }

        public int Numbers { get; set; }

        public bool IsComment { get; init; }

        public bool FollowsEmpty { get; init; }

        public bool HasStrayQuote { get; set; }
    }
}
