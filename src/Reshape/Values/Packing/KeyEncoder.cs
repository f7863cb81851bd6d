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
    private SortedKeys? _usualKeys;

    public void Write(ByteOutput output, Value value)
    {
        if (value.IsInteger)
            NumberKeys.Write(output, value);
        else if (value.Form == Form.PlainText)
            WritePlainText(output, value.Bytes);
        else
            WriteAny(output, value);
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

    private static void WritePlainText(ByteOutput output, ReadOnlySpan<byte> text)
    {
        var room = output.Reserve(text.Length + 2);
        room[0] = String;
        text.CopyTo(room[1..]);
        room[text.Length + 1] = End;
        output.Advance(text.Length + 2);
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
                WriteObject(output, value.Container);
                break;
        }
    }

    // Objects go by their sorted keys, and then by the values of those keys.
    private void WriteObject(ByteOutput output, Container container)
    {
        if (container.Height > 1)
            StackGuard.Check();
        var keys = container.Layout.Sorted;
        if (!isForSorting && IsUsual(keys))
        {
            output.Write((char)UsualObject);
        }
        else
        {
            output.Write((char)Object);
            output.Write(keys.Encoded);
            output.Write((char)End);
        }
        var values = container.Items;
        foreach (var slot in keys.Slots)
            Write(output, values[slot]);
    }

    private bool IsUsual(SortedKeys keys)
    {
        var usual = _usualKeys ?? Interlocked.CompareExchange(ref _usualKeys, keys, null) ?? keys;
        return usual == keys || usual.Encoded.AsSpan().SequenceEqual(keys.Encoded);
    }
}
