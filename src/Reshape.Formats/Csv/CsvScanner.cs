using System.Buffers;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Splits UTF-8 into rows and cells. A quote counts only at the start of a cell, as it does in a spreadsheet, so
/// <c>5" nail</c> is just text. Cells are valid until the next row is read.
/// </summary>
/// <param name="buffer">Holds the text.</param>
/// <param name="source">Gives more text, or is null if the buffer has it all.</param>
internal sealed class CsvScanner(ScanBuffer buffer, Stream? source)
{
    // Stands for a position when the buffer ends before the row does.
    private const int Incomplete = -1;

    private const int LongRow = 1 << 16;

    // The bytes that JSON escapes. They include the quote and the line ends, so one vectorized search finds the end of
    // a cell and also tells whether its bytes can serve as a JSON string.
    private static readonly byte[] SpecialBytes =
    [
        .. Enumerable.Range(0, ' ').Select(c => (byte)c),
        (byte)'"',
        (byte)'\\',
    ];
    private static readonly SearchValues<byte> QuotedStops = SearchValues.Create(SpecialBytes);

    private SearchValues<byte> _unquotedStops = QuotedStops;
    private Cell[] _cells = new Cell[16];
    private int _count;

    // How many line breaks stand inside the row's quoted cells.
    private int _breaksInRow;
    private long _dropped;
    private bool _hasEnded = source is null;

    public ScanBuffer Buffer => buffer;

    public char Delimiter
    {
        get;
        set
        {
            field = value;
            _unquotedStops = SearchValues.Create([.. SpecialBytes, (byte)value]);
        }
    }

    /// <summary>Whether the spaces around a cell without quotes are left out.</summary>
    public bool Trims { get; set; } = true;

    /// <summary>Whether what has been read stays in the buffer, so that <see cref="Next"/> can be set back.</summary>
    public bool CanRewind { get; set; } = true;

    /// <summary>Called before more text is read, which may block, and may overwrite the rows before.</summary>
    public Action? BeforeWaiting { get; set; }

    /// <summary>
    /// Called before the source is read. It gives true if it has added text that threads had read ahead.
    /// </summary>
    public Func<bool>? TakeBack { get; set; }

    /// <summary>How many bytes it has passed.</summary>
    public long Offset => _dropped + Next.Position;

    /// <summary>Where the next row starts.</summary>
    public (int Position, long Line) Next { get; set; } = (ScanBuffer.Start, 1);

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    /// <summary>The first line on which text followed a closing quote, or 0.</summary>
    public long StrayQuoteLine { get; set; }

    public ReadOnlySpan<Cell> Cells => _cells.AsSpan(0, _count);

    public ReadOnlySpan<byte> Content(in Cell cell) =>
        buffer.Bytes.AsSpan(cell.ContentStart, cell.ContentEnd - cell.ContentStart);

    /// <summary>Whether the row is nothing but delimiters and spaces.</summary>
    public bool IsRowEmpty()
    {
        foreach (ref readonly var cell in Cells)
        {
            if (cell.IsQuoted)
                return false;
            if (cell.IsEmpty)
                continue;
            // Where spaces are kept, they count as content, unless they are all that the line has.
            var isBlankLine = !Trims && _count == 1 && !Content(cell).ContainsAnyExcept(" \t"u8);
            if (!isBlankLine)
                return false;
        }

        return true;
    }

    /// <summary>Reads until the buffer holds this much, and says whether there may be more.</summary>
    public bool Fill(int length)
    {
        while (!_hasEnded && buffer.Length < length)
        {
            if (TakeBack?.Invoke() == true)
                continue;
            if (!JsonDocuments.MakeRoom(buffer))
                throw Fault(
                    $"one row passes the limit of {Limits.Current.SizeText}",
                    linesIn: 0,
                    "a quote may never be closed"
                );
            _hasEnded = ReadInto(buffer) == 0;
        }

        return !_hasEnded;
    }

    /// <summary>Notes that threads are about to take the buffer's text, so it no longer has all the rest.</summary>
    public void ForgetEnd() => _hasEnded = false;

    /// <summary>Reads once from the source into any buffer, and gives the number of bytes.</summary>
    public int ReadInto(ScanBuffer target)
    {
        var count = source!.Read(target.Free);
        target.End += count;
        return count;
    }

    /// <summary>Moves past a row of one line that was read by other means.</summary>
    public void PassLine(int end)
    {
        Line = Next.Line;
        Next = (end, Line + 1);
    }

    /// <summary>Drops the text before the next row.</summary>
    public void DropPassed()
    {
        _dropped += Next.Position - ScanBuffer.Start;
        buffer.DropBefore(Next.Position);
        Next = (ScanBuffer.Start, Next.Line);
    }

    /// <summary>Moves to the next row, and says whether there is one.</summary>
    public bool ReadRow()
    {
        while (Next.Position < buffer.End || !_hasEnded)
        {
            var end = ScanRow(buffer.Bytes.AsSpan(0, buffer.End), Next.Position);
            if (end != Incomplete)
            {
                Line = Next.Line;
                Next = (end, Line + _breaksInRow + 1);
                return true;
            }

            BeforeWaiting?.Invoke();
            if (!CanRewind)
                DropPassed();

            // A long row is scanned again only when it has doubled, and a short one as soon as more comes.
            var partial = buffer.End - Next.Position;
            Fill(buffer.Length + (partial > LongRow ? partial : 1));
        }

        return false;
    }

    /// <summary>Finds the cells of a row. Gives the start of the next row, or <see cref="Incomplete"/>.</summary>
    private int ScanRow(ReadOnlySpan<byte> text, int position)
    {
        _count = 0;
        _breaksInRow = 0;
        while (true)
        {
            if (_count == _cells.Length)
                Array.Resize(ref _cells, 2 * _count);
            ref var cell = ref _cells[_count++];
            cell = new() { Start = position };
            var first = SkipBlanks(text, position);
            if (first < text.Length && text[first] == '"')
                position = ScanQuoted(text, first, ref cell);
            else
                position = ScanUnquoted(text, first, first, ref cell);
            cell.End = position;
            if (position == Incomplete || position == text.Length)
                return _hasEnded ? position : Incomplete;
            if (text[position] == '\n')
                return position + 1;
            if (text[position] == '\r')
                return SkipLineFeed(text, position + 1);

            // Step over the delimiter.
            position++;
        }
    }

    // If the buffer ends just after a CR, its LF may still be on the way.
    private int SkipLineFeed(ReadOnlySpan<byte> text, int position)
    {
        if (position == text.Length)
            return _hasEnded ? position : Incomplete;
        return text[position] == '\n' ? position + 1 : position;
    }

    /// <summary>
    /// Gives the end of a cell, searching from a position. Its first byte that is not blank is known.
    /// </summary>
    private int ScanUnquoted(ReadOnlySpan<byte> text, int first, int position, ref Cell cell)
    {
        while (true)
        {
            var offset = text[position..].IndexOfAny(_unquotedStops);
            position = offset < 0 ? text.Length : position + offset;
            if (EndsCell(text, position))
                break;
            cell.HasSpecialBytes = true;
            position++;
        }

        cell.ContentStart = Trims ? first : cell.Start;
        cell.ContentEnd = position;
        // Leading blanks that are kept were not searched, and may include a tab.
        cell.HasSpecialBytes |= cell.ContentStart < first;
        while (Trims && cell.ContentEnd > first && text[cell.ContentEnd - 1] is (byte)' ' or (byte)'\t')
            cell.ContentEnd--;
        return position;
    }

    /// <summary>Gives the end of a cell that starts with a quote, or <see cref="Incomplete"/>.</summary>
    private int ScanQuoted(ReadOnlySpan<byte> text, int opening, ref Cell cell)
    {
        var position = opening + 1;
        var breaks = 0;
        while (true)
        {
            var offset = text[position..].IndexOfAny(QuotedStops);
            if (offset < 0)
            {
                if (_hasEnded)
                    throw Fault("a quote opens a cell and is never closed", _breaksInRow);
                return Incomplete;
            }

            position += offset;
            var found = text[position];
            if (found == '"')
            {
                var isDoubled = position + 1 < text.Length && text[position + 1] == '"';
                if (!isDoubled)
                    break;
                position++;
            }
            else if (found == '\r' || (found == '\n' && text[position - 1] != '\r'))
            {
                breaks++;
            }

            cell.HasSpecialBytes = true;
            position++;
        }

        var end = SkipBlanks(text, position + 1);
        if (EndsCell(text, end))
        {
            cell.ContentStart = opening + 1;
            cell.ContentEnd = position;
            cell.IsQuoted = true;
            _breaksInRow += breaks;
            return end;
        }

        // Text follows the closing quote, as in "Big" Joe. Within one line, the quotes are taken as part of the text.
        // Across lines, that could swallow whole rows.
        if (breaks > 0)
            throw Fault(
                "a quote opens a cell, and the next quote, on a later line, does not end one",
                _breaksInRow,
                "a quote inside quotes is written twice"
            );
        cell.HasSpecialBytes = true;
        if (StrayQuoteLine == 0)
            StrayQuoteLine = Next.Line + _breaksInRow;
        return ScanUnquoted(text, opening, end, ref cell);
    }

    private bool EndsCell(ReadOnlySpan<byte> text, int position) =>
        position == text.Length || text[position] == Delimiter || text[position] is (byte)'\n' or (byte)'\r';

    private int SkipBlanks(ReadOnlySpan<byte> text, int position)
    {
        while (position < text.Length && text[position] is (byte)' ' or (byte)'\t' && text[position] != Delimiter)
            position++;
        return position;
    }

    private ReshapeInputException Fault(string reason, int linesIn, string? hint = null) =>
        new(reason) { Line = Next.Line + linesIn, Hint = hint };
}
