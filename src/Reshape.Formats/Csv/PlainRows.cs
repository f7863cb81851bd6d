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
/// One comparison of 32 bytes gives a bit for each byte that could end a cell, and the bits are then taken in turn.
/// </remarks>
internal sealed class PlainRows(ColumnType[] types, KeyLayout? layout, char delimiter, bool trims)
{
    private readonly byte _delimiter = (byte)delimiter;

    /// <summary>Reads the row at a position and moves past its line end, or else gives missing.</summary>
    public Value Read(ScanBuffer buffer, ref int position)
    {
        // The zero is a stop that ends no cell, and the buffer's spare bytes make it safe to load past it.
        var text = buffer.Bytes;
        text[buffer.End] = 0;

        var stops = new Stops(text, position, _delimiter);
        var values = new Value[types.Length];
        var next = position;
        var hasContent = false;
        for (var i = 0; i < values.Length; i++)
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
                    return default;
                stop = stops.Next();
                if (stop != end + 1)
                    return default;
            }
            else if (text[start] == ' ' || text[end - 1] == ' ')
            {
                if (!trims)
                    return default;
                Trim(text, ref start, ref end);
            }

            next = i < values.Length - 1 ? AfterDelimiter(text, stop) : AfterLineEnd(text, stop);
            if (next < 0)
                return default;
            var value = Convert(text, start, end, types[i]);
            if (value.IsMissing)
                return default;
            values[i] = value;
            hasContent |= end > start;
        }
        if (!hasContent)
            return default;

        var record = Container.OfScalars(layout, values, next - position, BufferSafety.UseOf(text));
        position = next;
        return record;
    }

    private static void Trim(byte[] text, ref int start, ref int end)
    {
        while (start < end && text[start] == ' ')
            start++;
        while (end > start && text[end - 1] == ' ')
            end--;
    }

    private static int AfterLineEnd(byte[] text, int stop)
    {
        if (text[stop] == '\n')
            return stop + 1;
        return text[stop] == '\r' && text[stop + 1] == '\n' ? stop + 2 : -1;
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
        private int _block = start - Vector256<byte>.Count;
        private uint _bits;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Next()
        {
            while (_bits == 0)
            {
                _block += Vector256<byte>.Count;
                var bytes = Vector256.Create(text, _block);
                var stops =
                    Vector256.Equals(bytes, Vector256.Create(delimiter))
                    | Vector256.Equals(bytes, Vector256.Create((byte)'"'))
                    | Vector256.Equals(bytes, Vector256.Create((byte)'\\'))
                    | Vector256.LessThan(bytes, Vector256.Create((byte)' '));
                _bits = stops.ExtractMostSignificantBits();
            }
            var place = _block + BitOperations.TrailingZeroCount(_bits);
            _bits &= _bits - 1;
            return place;
        }
    }
}
