using System.Buffers;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Splits UTF-8 into rows and cells. A quote counts only at the start of a cell, as it does in a spreadsheet, so that
/// <c>5" nail</c> is just text. Cells are good until the next row is read.
/// </summary>
internal sealed class CsvScanner(ScanBuffer buffer, Stream? source)
{
    private const int Incomplete = -1;

    private static readonly byte[] Awkward = [.. Enumerable.Range(0, ' ').Select(c => (byte)c), (byte)'"', (byte)'\\'];
    private static readonly SearchValues<byte> QuotedStops = SearchValues.Create(Awkward);

    private SearchValues<byte> _stops = QuotedStops;
    private Cell[] _cells = new Cell[16];
    private int _count;
    private int _breaks;
    private bool _hasEnded = source is null;

    public ScanBuffer Buffer => buffer;

    public char Delimiter
    {
        get;
        set => (field, _stops) = (value, SearchValues.Create([.. Awkward, (byte)value]));
    }

    /// <summary>Whether the spaces around a cell without quotes are left out.</summary>
    public bool Trims { get; set; } = true;

    /// <summary>Whether what has been read stays in the buffer, so that <see cref="Next"/> can be set back.</summary>
    public bool Holds { get; set; } = true;

    public Action? BeforeWaiting { get; set; }

    /// <summary>Where the next row starts.</summary>
    public (int Position, long Line) Next { get; set; } = (ScanBuffer.Start, 1);

    /// <summary>The line on which the row starts.</summary>
    public long Line { get; private set; }

    /// <summary>The first line on which text followed a closing quote, or 0.</summary>
    public long StrayQuoteLine { get; set; }

    public ReadOnlySpan<Cell> Cells => _cells.AsSpan(0, _count);

    public ReadOnlySpan<byte> Content(in Cell cell) => buffer.Bytes.AsSpan(cell.From, cell.To - cell.From);

    /// <summary>Whether the row is nothing but delimiters and spaces.</summary>
    public bool IsRowEmpty()
    {
        foreach (ref readonly var cell in Cells)
        {
            if (cell.IsQuoted || (!cell.IsEmpty && (Trims || _count > 1 || Content(cell).ContainsAnyExcept(" \t"u8))))
                return false;
        }

        return true;
    }

    /// <summary>Reads until the buffer holds this much, and says whether there may be more.</summary>
    public bool Fill(int length)
    {
        while (!_hasEnded && buffer.Length < length)
        {
            if (!JsonDocuments.MakeRoom(buffer))
                throw Fault($"one row passes the limit of {Limits.Current.SizeText}", 0, "a quote may never be closed");
            var count = source!.Read(buffer.Free);
            (buffer.End, _hasEnded) = (buffer.End + count, count == 0);
        }

        return !_hasEnded;
    }

    public bool ReadRow()
    {
        while (Next.Position < buffer.End || !_hasEnded)
        {
            if (ScanRow(buffer.Bytes.AsSpan(0, buffer.End), Next.Position) is not Incomplete and var end)
            {
                (Line, Next) = (Next.Line, (end, Next.Line + _breaks + 1));
                return true;
            }

            BeforeWaiting?.Invoke();
            if (!Holds)
            {
                buffer.DropBefore(Next.Position);
                Next = (ScanBuffer.Start, Next.Line);
            }

            // A long row is scanned again only when it has doubled, and a short one as soon as more comes.
            var partial = buffer.End - Next.Position;
            Fill(buffer.Length + (partial > 1 << 16 ? partial : 1));
        }

        return false;
    }

    private int ScanRow(ReadOnlySpan<byte> text, int position)
    {
        (_count, _breaks) = (0, 0);
        for (; ; position++)
        {
            if (_count == _cells.Length)
                Array.Resize(ref _cells, 2 * _count);
            ref var cell = ref _cells[_count++];
            cell = new() { Start = position };
            var first = SkipBlanks(text, position);
            position =
                first < text.Length && text[first] == '"'
                    ? ScanQuoted(text, first, ref cell)
                    : ScanBare(text, first, first, ref cell);
            cell.End = position;
            if (position == Incomplete || position == text.Length)
                return _hasEnded ? position : Incomplete;
            if (text[position] == '\n')
                return position + 1;
            if (text[position] == '\r')
                return position + 1 < text.Length ? position + (text[position + 1] == '\n' ? 2 : 1)
                    : _hasEnded ? position + 1
                    : Incomplete;
        }
    }

    private int ScanBare(ReadOnlySpan<byte> text, int first, int position, ref Cell cell)
    {
        while (
            !EndsCell(
                text,
                position = text[position..].IndexOfAny(_stops) is >= 0 and var offset ? position + offset : text.Length
            )
        )
            (cell.IsAwkward, position) = (true, position + 1);
        (cell.From, cell.To) = (Trims ? first : cell.Start, position);
        cell.IsAwkward |= cell.From < first;
        while (Trims && cell.To > first && text[cell.To - 1] is (byte)' ' or (byte)'\t')
            cell.To--;
        return position;
    }

    private int ScanQuoted(ReadOnlySpan<byte> text, int opening, ref Cell cell)
    {
        var (position, breaks) = (opening + 1, 0);
        for (; ; position++)
        {
            if (text[position..].IndexOfAny(QuotedStops) is not (>= 0 and var offset))
                return _hasEnded ? throw Fault("a quote opens a cell and is never closed", _breaks) : Incomplete;
            var found = text[position += offset];
            if (found == '"' && (position + 1 == text.Length || text[position + 1] != '"'))
                break;
            breaks += found == '\r' || (found == '\n' && text[position - 1] != '\r') ? 1 : 0;
            (cell.IsAwkward, position) = (true, found == '"' ? position + 1 : position);
        }

        var end = SkipBlanks(text, position + 1);
        if (EndsCell(text, end))
        {
            (cell.From, cell.To, cell.IsQuoted, _breaks) = (opening + 1, position, true, _breaks + breaks);
            return end;
        }

        if (breaks > 0)
            throw Fault(
                "a quote opens a cell, and the next quote, on a later line, does not end one",
                _breaks,
                "a quote inside quotes is written twice"
            );
        (cell.IsAwkward, StrayQuoteLine) = (true, StrayQuoteLine == 0 ? Next.Line + _breaks : StrayQuoteLine);
        return ScanBare(text, opening, end, ref cell);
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
