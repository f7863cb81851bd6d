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
/// One comparison of 64 bytes gives a bit for each byte that could end a cell, and the bits are then taken in turn. No
/// bounds are checked: a zero after the text ends no cell, and a <see cref="ScanBuffer"/> has spare bytes on both
/// sides.
/// </remarks>
internal sealed unsafe class PlainRows(ColumnType[] types, KeyLayout? layout, char delimiter, bool trims)
{
    /// <summary>Reads the row at a position and moves past its line end, or else gives missing.</summary>
    public Value Read(ScanBuffer buffer, ref int position)
    {
        var text = Terminate(buffer);
        var values = new Value[types.Length];
        fixed (byte* origin = text)
        {
            var start = origin + position;
            var stops = new Stops(start, (byte)delimiter);
            var next = ReadRow(text, origin, ref stops, start, new RecordCells(values));
            if (next is null)
                return default;

            position = (int)(next - origin);
            return Container.OfScalars(layout, values, (int)(next - start), BufferSafety.UseOf(text));
        }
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
        fixed (byte* origin = text)
        {
            var start = origin + position;
            var stops = new Stops(start, (byte)delimiter);
            var row = 0;
            for (; row < RecordBlock.Capacity; row++)
            {
                var next = ReadRow(text, origin, ref stops, start, new RowCells(block.Columns, row));
                if (next is null)
                    break;
                start = next;
            }

            position = (int)(start - origin);
            return row;
        }
    }

    private static byte[] Terminate(ScanBuffer buffer)
    {
        buffer.Bytes[buffer.End] = 0;
        return buffer.Bytes;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Value ConvertAny(byte[] text, int start, int end, ColumnType type)
    {
        // Text that starts with an apostrophe may have a formula's guard.
        if (type == ColumnType.Text)
            return default;
        if (start == end)
            return type == ColumnType.Unknown ? "" : Value.Null;
        if (type == ColumnType.Unknown)
            return default;
        return CellValues.Typed(text, new Cell { ContentStart = start, ContentEnd = end }, type);
    }

    /// <summary>Gives where the next row starts, or null if this one is not ordinary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* ReadRow<TCells>(byte[] text, byte* origin, ref Stops stops, byte* next, TCells cells)
        where TCells : struct, ICells
    {
        var columns = types;
        nint filled = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            var start = next;
            var end = stops.Next();
            var stop = end;
            if (*start == '"')
            {
                start++;
                do
                {
                    end = stops.Next();
                } while (*end == delimiter && delimiter >= ' ');
                if (*end != '"')
                    return null;
                stop = stops.Next();
                if (stop != end + 1)
                    return null;
            }
            else if (*start == ' ' || end[-1] == ' ')
            {
                if (!trims)
                    return null;
                while (start < end && *start == ' ')
                    start++;
                while (end > start && end[-1] == ' ')
                    end--;
            }

            var isLast = i == columns.Length - 1;
            if (*stop == (isLast ? '\n' : delimiter))
                next = stop + 1;
            else if (isLast && *stop == '\r' && stop[1] == '\n')
                next = stops.Next() + 1;
            else
                return null;

            filled |= (nint)(end - start);
            if (!TryConvert(text, origin, start, (int)(end - start), columns[i], i, cells))
                return null;
        }

        return filled == 0 ? null : next;
    }

    // The two commonest cells are read here: plain text, and a short integer.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryConvert<TCells>(
        byte[] text,
        byte* origin,
        byte* start,
        int length,
        ColumnType type,
        int slot,
        TCells cells
    )
        where TCells : struct, ICells
    {
        if (type == ColumnType.Text && *start != '\'')
        {
            cells.Set(slot, Value.Slice(Form.PlainText, text, (int)(start - origin), length));
            return true;
        }

        if (
            type == ColumnType.Number
            && length > 0
            && ShortIntegers.Read(new(start, ShortIntegers.BytesNeeded), out var integer) == length
        )
        {
            cells.Set(slot, integer);
            return true;
        }

        var value = ConvertAny(text, (int)(start - origin), (int)(start - origin) + length, type);
        cells.Set(slot, value);
        return !value.IsMissing;
    }

    /// <summary>Gives, in order, the place of each delimiter, quote, backslash and control character.</summary>
    private struct Stops(byte* start, byte delimiter)
    {
        private const int Width = 64;

        private byte* _start = start - Width;
        private ulong _bits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte* Next()
        {
            while (_bits == 0)
            {
                _start += Width;
                _bits = BitsOf(_start, delimiter);
            }

            var place = _start + (uint)BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return place;
        }

        [MethodImpl(MethodImplOptions.NoInlining)]
        private static ulong BitsOf(byte* text, byte delimiter)
        {
            var bytes = Vector512.Load(text);
            var stops =
                Vector512.Equals(bytes, Vector512.Create(delimiter))
                | Vector512.Equals(bytes, Vector512.Create((byte)'"'))
                | Vector512.Equals(bytes, Vector512.Create((byte)'\\'))
                | Vector512.LessThan(bytes, Vector512.Create((byte)' '));
            return stops.ExtractMostSignificantBits();
        }
    }
}
