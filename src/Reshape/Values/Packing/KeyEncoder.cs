using System.Runtime.CompilerServices;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// Writes a value as bytes that stand for it in a sort or in a table of groups. Equal values get the same bytes,
/// however they are spelt, and no value's bytes are the start of another's. It can be shared between threads.
/// </summary>
/// <param name="isForSorting">
/// Whether the bytes must also be in the order of <see cref="Ordering.Compare"/>. If not, they follow
/// <see cref="Equality.AreEqual"/>, and are shorter.
/// </param>
internal sealed class KeyEncoder(bool isForSorting)
{
    // The first byte of a value, in the order of the kinds. Numbers take those between True and String.
    private const byte End = 0;
    private const byte Null = 1;
    private const byte False = 2;
    private const byte True = 3;
    private const byte String = 0x30;
    private const byte Array = 0x31;
    private const byte Object = 0x32;
    private const byte UsualObject = 0x33;

    // The keys of the first object. Nearly all the objects have the same, and so need not spell them out.
    private KeyLayout? _usualLayout;

    /// <summary>Whether a scalar's bytes say all there is to it, so that <see cref="Read"/> gives it back.</summary>
    public static bool IsPlain(Value scalar) =>
        scalar.Form switch
        {
            Form.Null or Form.False or Form.True or Form.PlainText => !OriginText.AnyExists,
            Form.Integer => NumberKeys.IsSmall(scalar),
            _ => false,
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ByteOutput output, Value value)
    {
        if (value.IsInteger)
            NumberKeys.Write(output, value);
        else if (value.Form == Form.PlainText)
            WritePlainText(output, value);
        else
            WriteAny(output, value);
    }

    /// <summary>Writes an object that need not exist, from its keys and their values.</summary>
    public void WriteObject(ByteOutput output, KeyLayout layout, ReadOnlySpan<Value> values)
    {
        WriteKeys(output, layout);
        foreach (var slot in layout.Sorted.Slots)
            Write(output, values[slot]);
    }

    /// <summary>Writes the object that each of some rows stands for, and notes where each ends.</summary>
    public void WriteObjects(ByteOutput output, RecordBlock block, ReadOnlySpan<int> rows, Span<int> ends)
    {
        var isUsual = !isForSorting && IsUsual(block.Layout);
        var slots = block.Layout.Sorted.Slots;
        var columns = block.Columns;
        for (var i = 0; i < rows.Length; i++)
        {
            if (isUsual)
                output.Write((char)UsualObject);
            else
                WriteKeys(output, block.Layout);
            foreach (var slot in slots)
                Write(output, columns[slot][rows[i]]);
            ends[i] = output.Length;
        }
    }

    /// <summary>Whether <see cref="Read"/> gives back just the object that a row stands for.</summary>
    public bool IsPlain(RecordBlock block, int row)
    {
        foreach (var column in block.Columns)
        {
            if (!IsPlain(column[row]))
                return false;
        }

        return IsPlain(block.Layout, []);
    }

    /// <summary>Reads a plain object into the first columns of a row, and says whether it has these keys.</summary>
    public bool TryReadInto(byte[] bytes, int position, KeyLayout layout, Value[][] columns, int row)
    {
        if (bytes[position++] != UsualObject || layout != _usualLayout)
            return false;
        foreach (var slot in layout.Sorted.Slots)
            Read(bytes, ref position).StoreIn(ref columns[slot][row]);
        return true;
    }

    /// <summary>Whether <see cref="Read"/> gives back just this object, once it has been written.</summary>
    public bool IsPlain(KeyLayout layout, ReadOnlySpan<Value> values)
    {
        foreach (var value in values)
        {
            if (!IsPlain(value))
                return false;
        }
        return layout == _usualLayout && !OriginText.AnyExists;
    }

    /// <summary>Reads a plain value at a position, and moves past it. Its text points into the bytes.</summary>
    public Value Read(byte[] bytes, ref int position)
    {
        var kind = bytes[position++];
        switch (kind)
        {
            case Null:
                return Value.Null;
            case False or True:
                return kind == True;
            case String:
                var length = bytes.AsSpan(position).IndexOf(End);
                position += length + 1;
                return Value.Slice(Form.PlainText, bytes, position - length - 1, length);
            case UsualObject:
                var values = new Value[_usualLayout!.Keys.Length];
                foreach (var slot in _usualLayout.Sorted.Slots)
                    values[slot] = Read(bytes, ref position);
                return Container.ObjectOf(_usualLayout, values);
            default:
                return NumberKeys.ReadSmall(kind, bytes, ref position);
        }
    }

    /// <summary>Reverses the order in which written keys sort.</summary>
    public static void Invert(Span<byte> key)
    {
        foreach (ref var b in key)
            b = (byte)~b;
    }

    /// <summary>Writes text as its code points in UTF-8, and then a byte that is less than any of them.</summary>
    public static void WriteText(ByteOutput output, string text)
    {
        var room = output.Reserve((3 * text.Length) + 2);
        var length = 0;
        room[length++] = String;
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (c <= 1)
            {
                // A zero would end the text, so the two least characters take two bytes each.
                room[length++] = 1;
                room[length++] = (byte)(c + 1);
            }
            else if (Rune.TryGetRuneAt(text, i, out var rune))
            {
                length += rune.EncodeToUtf8(room[length..]);
                i += rune.Utf16SequenceLength - 1;
            }
            else
            {
                // A lone surrogate is written as UTF-8 would write it if it could.
                room[length++] = (byte)(0xE0 | (c >> 12));
                room[length++] = (byte)(0x80 | ((c >> 6) & 0x3F));
                room[length++] = (byte)(0x80 | (c & 0x3F));
            }
        }
        room[length++] = End;
        output.Advance(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WritePlainText(ByteOutput output, Value text) => output.WriteBetween(String, text, End);

    private void WriteKeys(ByteOutput output, KeyLayout layout)
    {
        if (!isForSorting && IsUsual(layout))
        {
            output.Write((char)UsualObject);
            return;
        }

        // Objects go by their sorted keys, and then by the values of those keys.
        output.Write((char)Object);
        output.Write(layout.Sorted.Encoded);
        output.Write((char)End);
    }

    private void WriteAny(ByteOutput output, Value value)
    {
        switch (value.Kind)
        {
            case ValueKind.Missing or ValueKind.Null:
                output.Write((char)Null);
                break;
            case ValueKind.Boolean:
                output.Write((char)(value.IsTruthy ? True : False));
                break;
            case ValueKind.Number:
                NumberKeys.Write(output, value);
                break;
            case ValueKind.String:
                WriteText(output, isForSorting ? DateOrder.SortText(value) : Strings.Decode(value));
                break;
            case ValueKind.Array:
                StackGuard.Check();
                output.Write((char)Array);
                foreach (var item in value.Items)
                    Write(output, item);
                output.Write((char)End);
                break;
            default:
                if (value.Container.Height > 1)
                    StackGuard.Check();
                WriteObject(output, value.Container.Layout, value.Items);
                break;
        }
    }

    private bool IsUsual(KeyLayout layout)
    {
        var usual = _usualLayout ?? Interlocked.CompareExchange(ref _usualLayout, layout, null) ?? layout;
        return usual == layout || usual.Sorted.Encoded.AsSpan().SequenceEqual(layout.Sorted.Encoded);
    }
}
