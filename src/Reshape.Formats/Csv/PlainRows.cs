using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>
/// Makes records of ordinary rows in one pass: those with a cell for each column, each of its column's type, and with
/// nothing in them to unescape or to warn of. Any other row is left to <see cref="CsvScanner"/>.
/// </summary>
/// <remarks>
/// One comparison of 64 bytes gives a bit for each byte that could end a cell, and the bits are then taken in turn.
/// </remarks>
internal sealed class PlainRows(ColumnType[] types, KeyLayout? layout, char delimiter, bool trims)
{
    private readonly byte _delimiter = (byte)delimiter;

    /// <summary>Reads the row at a position and moves past its line end, or else gives missing.</summary>
    public Value Read(ScanBuffer buffer, ref int position)
    {
        var text = Terminate(buffer);
        var stops = new Stops(text, position, _delimiter);
        var values = new Value[types.Length];
        var next = ReadRow(text, ref stops, position, new RecordCells(values));
        if (next < 0)
            return default;

        var record = Container.OfScalars(layout, values, next - position, BufferSafety.UseOf(text));
        position = next;
        return record;
    }

    /// <summary>
    /// Fills a block with the rows from a position on, up to the first that is not ordinary. It moves past them, and
    /// gives their number.
    /// </summary>
    public int ReadBlock(ScanBuffer buffer, ref int position, RecordBlock block)
    {
        if (layout is null)
            return 0;

        block.Start(layout, buffer.Length);
        var text = Terminate(buffer);
        var stops = new Stops(text, position, _delimiter);
        var start = position;
        var row = 0;
        for (; row < RecordBlock.Capacity; row++)
        {
            var next = ReadRow(text, ref stops, start, new RowCells(block.Columns, row));
            if (next < 0)
                break;
            start = next;
        }

        position = start;
        return row;
    }

    // The zero is a stop that ends no cell, and the buffer's spare bytes make it safe to load past it.
    private static byte[] Terminate(ScanBuffer buffer)
    {
        buffer.Bytes[buffer.End] = 0;
        return buffer.Bytes;
    }

    /// <summary>Gives where the next row starts, or -1 if this one is not ordinary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ReadRow<TCells>(byte[] text, ref Stops stops, int next, TCells cells)
        where TCells : struct, ICells
    {
        var hasContent = false;
        for (var i = 0; i < types.Length; i++)
        {
            var start = next;
            var stop = stops.Next();
            var end = stop;
            if (text[stop] == '"' && stop == start)
            {
                start++;
                do
                {
                    end = stops.Next();
                } while (text[end] == _delimiter && _delimiter >= ' ');
                if (text[end] != '"')
                    return -1;
                stop = stops.Next();
                if (stop != end + 1)
                    return -1;
            }
            else if (text[start] == ' ' || text[end - 1] == ' ')
            {
                if (!trims)
                    return -1;
                Trim(text, ref start, ref end);
            }

            next = i < types.Length - 1 ? AfterDelimiter(text, stop) : AfterLineEnd(text, stop, ref stops);
            if (next < 0)
                return -1;
            var value = Convert(text, start, end, types[i]);
            if (value.IsMissing)
                return -1;
            cells.Set(i, value);
            hasContent |= end > start;
        }
        return hasContent ? next : -1;
    }

    private static void Trim(byte[] text, ref int start, ref int end)
    {
        while (start < end && text[start] == ' ')
            start++;
        while (end > start && text[end - 1] == ' ')
            end--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterLineEnd(byte[] text, int stop, ref Stops stops)
    {
        if (text[stop] == '\n')
            return stop + 1;
        return text[stop] == '\r' && text[stop + 1] == '\n' ? stops.Next() + 1 : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Value Convert(byte[] text, int start, int end, ColumnType type)
    {
        // An apostrophe may be a formula's guard.
        if (type == ColumnType.Text)
            return text[start] == '\'' ? default : Value.Slice(Form.PlainText, text, start, end - start);
        if (start == end)
            return type == ColumnType.Unknown ? "" : Value.Null;
        if (type == ColumnType.Number && ShortIntegers.Read(text.AsSpan(start), out var integer) == end - start)
            return integer;
        if (type == ColumnType.Unknown)
            return default;
        return CellValues.Typed(text, new Cell { ContentStart = start, ContentEnd = end }, type);
    }

    private int AfterDelimiter(byte[] text, int stop) => text[stop] == _delimiter ? stop + 1 : -1;

    /// <summary>Gives, in order, the place of each delimiter, quote, backslash and control character.</summary>
    private ref struct Stops(byte[] text, int start, byte delimiter)
    {
        private const int Width = 64;

        private int _start = start - Width;
        private ulong _bits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next()
        {
            while (_bits == 0)
            {
                _start += Width;
                _bits = BitsOf(text.AsSpan(_start, Width), delimiter);
            }

            var place = _start + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return place;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ulong BitsOf(ReadOnlySpan<byte> text, byte delimiter)
        {
            var bytes = Vector512.Create(text);
            var stops =
                Vector512.Equals(bytes, Vector512.Create(delimiter))
                | Vector512.Equals(bytes, Vector512.Create((byte)'"'))
                | Vector512.Equals(bytes, Vector512.Create((byte)'\\'))
                | Vector512.LessThan(bytes, Vector512.Create((byte)' '));
            return stops.ExtractMostSignificantBits();
        }
    }
}
