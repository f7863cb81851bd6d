using System.Runtime.InteropServices;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// Stores values as bytes, which cost far less than objects when there are millions, and can go to a file. A value
/// comes back just as it was, with slices of those bytes for its text. The bytes mean something only to this packer,
/// which keeps the things that they refer to.
/// </summary>
internal sealed class ValuePacker
{
    private static long s_lastId;

    // Ids are unique in the process, so one packer can take in the bytes of another.
    private Dictionary<long, KeyLayout>? _layouts;
    private Dictionary<long, Value>? _heldWhole;
    private KeyLayout? _lastLayout;

    private enum Tag : byte
    {
        Null,
        False,
        True,
        Integer,
        Double,
        NumberText,
        PlainText,
        EscapedText,
        Date,
        Array,
        Object,
        Parsed,

        /// <summary>A value that has more to it than its data, such as an origin. Only its id is written.</summary>
        HeldWhole,
    }

    public void Pack(ByteOutput output, Value value)
    {
        if (Origin.Of(value).Exists)
        {
            HoldWhole(output, value);
            return;
        }
        switch (value.Form)
        {
            case Form.Integer:
                // The sign goes into the lowest bit, so a small negative number is short too.
                WriteHead(output, Tag.Integer, (value.Integer << 1) ^ (value.Integer >> 63));
                break;
            case Form.Double:
                WriteHead(output, Tag.Double, BitConverter.DoubleToInt64Bits(value.Double));
                break;
            case Form.NumberText:
                WriteText(output, Tag.NumberText, value.Bytes);
                break;
            case Form.PlainText:
                WriteText(output, Tag.PlainText, value.Bytes);
                break;
            case Form.EscapedText:
                WriteText(output, Tag.EscapedText, value.Bytes);
                break;
            case Form.String when value.IsDate:
                WriteText(output, Tag.Date, Encoding.ASCII.GetBytes(value.String));
                break;
            case Form.String:
                var json = JsonEscapes.Quote(value.String).AsSpan(1..^1);
                WriteText(output, json.Contains((byte)'\\') ? Tag.EscapedText : Tag.PlainText, json);
                break;
            case Form.Array or Form.Object:
                PackContainer(output, value.Container);
                break;
            case Form.True or Form.False:
                WriteHead(output, value.IsTruthy ? Tag.True : Tag.False, 0);
                break;
            default:
                WriteHead(output, Tag.Null, 0);
                break;
        }
    }

    /// <summary>Reads the value at a position, and moves past it. Any number of threads may do this at once.</summary>
    public Value Unpack(byte[] bytes, ref int position)
    {
        var tag = (Tag)bytes[position++];
        var number = VarInt.Read(bytes, ref position);
        return tag switch
        {
            Tag.Integer => (number >>> 1) ^ -(number & 1),
            Tag.Double => (Value)BitConverter.Int64BitsToDouble(number),
            Tag.NumberText => ReadText(Form.NumberText, bytes, ref position, (int)number),
            Tag.PlainText => ReadText(Form.PlainText, bytes, ref position, (int)number),
            Tag.EscapedText => ReadText(Form.EscapedText, bytes, ref position, (int)number),
            Tag.Date => Value.Date(ReadText(Form.PlainText, bytes, ref position, (int)number).AsString()),
            Tag.Array => Container.ListOf(UnpackChildren(bytes, ref position, (int)number)),
            Tag.Object => UnpackObject(bytes, ref position, number),
            Tag.Parsed => UnpackParsed(bytes, ref position, (int)number),
            Tag.HeldWhole => _heldWhole![number],
            Tag.Null => Value.Null,
            _ => tag == Tag.True,
        };
    }

    /// <summary>Becomes able to unpack what another packer has packed.</summary>
    public void Adopt(ValuePacker other)
    {
        foreach (var layout in other._layouts?.Values.AsEnumerable() ?? [])
            Remember(layout);
        foreach (var (id, value) in other._heldWhole ?? [])
        {
            _heldWhole ??= [];
            _heldWhole[id] = value;
        }
    }

    private static void WriteHead(ByteOutput output, Tag tag, long number)
    {
        output.Write((char)tag);
        VarInt.Write(output, number);
    }

    private static void WriteText(ByteOutput output, Tag tag, ReadOnlySpan<byte> text)
    {
        WriteHead(output, tag, text.Length);
        output.Write(text);
    }

    private static Value ReadText(Form form, byte[] bytes, ref int position, int length)
    {
        position += length;
        return Value.Slice(form, bytes, position - length, length);
    }

    private static Value UnpackParsed(byte[] bytes, ref int position, int height)
    {
        var extents = new Extent[VarInt.Read(bytes, ref position)];
        var raw = MemoryMarshal.AsBytes(extents.AsSpan());
        bytes.AsSpan(position, raw.Length).CopyTo(raw);

        var parsed = new ParsedContainer(bytes, position + raw.Length, extents, 0, height);
        position += raw.Length + (int)parsed.JsonSize;
        return new Value(parsed);
    }

    private void PackContainer(ByteOutput output, Container container)
    {
        if (container is ParsedContainer parsed)
        {
            WriteHead(output, Tag.Parsed, parsed.Height);
            VarInt.Write(output, parsed.Extents.Length);
            output.Write(MemoryMarshal.AsBytes(parsed.Extents));
            output.Write(parsed.Text);
            return;
        }

        if (container.Height > 1)
            StackGuard.Check();
        if (container.IsObject)
            WriteHead(output, Tag.Object, Remember(container.Layout));
        else
            WriteHead(output, Tag.Array, container.Count);
        foreach (var child in container.Items)
            Pack(output, child);
    }

    private long Remember(KeyLayout layout)
    {
        if (layout != _lastLayout)
        {
            _layouts ??= [];
            _layouts[layout.Id] = layout;
            _lastLayout = layout;
        }
        return layout.Id;
    }

    private void HoldWhole(ByteOutput output, Value value)
    {
        var id = Interlocked.Increment(ref s_lastId);
        _heldWhole ??= [];
        _heldWhole[id] = BufferSafety.Keep(value);
        WriteHead(output, Tag.HeldWhole, id);
    }

    private Value UnpackObject(byte[] bytes, ref int position, long layoutId)
    {
        var layout = _lastLayout!.Id == layoutId ? _lastLayout : _layouts![layoutId];
        return Container.ObjectOf(layout, UnpackChildren(bytes, ref position, layout.Keys.Length));
    }

    private Value[] UnpackChildren(byte[] bytes, ref int position, int count)
    {
        var children = new Value[count];
        for (var i = 0; i < count; i++)
        {
            if ((Tag)bytes[position] is Tag.Array or Tag.Object)
                StackGuard.Check();
            children[i] = Unpack(bytes, ref position);
        }
        return children;
    }
}
