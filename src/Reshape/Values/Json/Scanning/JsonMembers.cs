using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// Reads the direct children of a container from text that the scanner has passed. It checks nothing, and steps over
/// nested containers by their extents.
/// </summary>
internal static class JsonMembers
{
    private const int KeysOnStack = 128;

    public static Value[] ReadItems(byte[] text, int position, Extent[] extents, int entry, int height)
    {
        var items = new Value[extents[entry++].Count];
        for (var i = 0; i < items.Length; i++)
        {
            position = SkipPunctuation(text, position);
            items[i] = ReadValue(text, ref position, extents, ref entry, height - 1);
        }

        return items;
    }

    [SkipLocalsInit]
    public static Value[] ReadEntries(
        byte[] text,
        int position,
        Extent[] extents,
        int entry,
        int height,
        out KeyLayout layout
    )
    {
        var values = new Value[extents[entry++].Count];
        layout = KeyLayout.Empty;
        if (values.Length == 0)
            return values;
        var keyStarts = values.Length <= KeysOnStack ? stackalloc int[KeysOnStack] : new int[values.Length];
        ref var guess = ref ParsedLayouts.Guess(values.Length, Key(text, SkipPunctuation(text, position)));
        var known = guess;
        var spellings = known?.Keys.Length == values.Length ? known.Spellings : null;
        for (var i = 0; i < values.Length; i++)
        {
            keyStarts[i] = position = SkipPunctuation(text, position);
            // While the keys are the ones that were guessed, comparing them also finds their ends.
            if (spellings is not null && StartsWith(text.AsSpan(position), spellings[i]))
                position += spellings[i].Length;
            else
                (spellings, position) = (null, position + Key(text, position).Length);
            position = SkipPunctuation(text, position);
            values[i] = ReadValue(text, ref position, extents, ref entry, height - 1);
        }

        layout = spellings is not null
            ? known!
            : ParsedLayouts.Find(text, keyStarts[..values.Length], ref values, ref guess);
        return values;
    }

    /// <summary>Reads the value at a position, and moves the position and the entry past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Value ReadValue(byte[] text, ref int position, Extent[] extents, ref int entry, int height)
    {
        var start = position;
        switch ((char)text[start])
        {
            case '"':
                var end = NextQuoteOrEscape(text, start + 1);
                var form = Form.PlainText;
                if (text[end] != '"')
                    (form, end) = (Form.EscapedText, ClosingQuote(text, end));
                position = end + 1;
                return Value.Slice(form, text, start + 1, end - start - 1);
            case '{' or '[':
                var container = new ParsedContainer(text, start, extents, entry, height);
                position += (int)container.JsonSize;
                entry += extents[entry].Skip;
                return new Value(container);
            case 't':
                position += 4;
                return true;
            case 'f':
                position += 5;
                return false;
            case 'n':
                position += 4;
                return Value.Null;
            default:
                return ReadNumber(text, ref position);
        }
    }

    /// <summary>The key that starts at a position, with its quotes.</summary>
    public static ReadOnlySpan<byte> Key(byte[] text, int start) =>
        text.AsSpan(start, ClosingQuote(text, start + 1) + 1 - start);

    // Most keys are short, and two overlapping words compare one in less time than a call takes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> key)
    {
        if (key.Length is < sizeof(uint) or > 2 * sizeof(ulong) || key.Length > text.Length)
            return text.StartsWith(key);
        return key.Length < sizeof(ulong)
            ? Agree<uint>(text, key, 0) && Agree<uint>(text, key, key.Length - sizeof(uint))
            : Agree<ulong>(text, key, 0) && Agree<ulong>(text, key, key.Length - sizeof(ulong));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Agree<TWord>(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, int at)
        where TWord : IEqualityOperators<TWord, TWord, bool> =>
        Unsafe.ReadUnaligned<TWord>(in Unsafe.Add(ref MemoryMarshal.GetReference(a), at))
        == Unsafe.ReadUnaligned<TWord>(in Unsafe.Add(ref MemoryMarshal.GetReference(b), at));

    // An integer has one spelling, so that it need not keep its text.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Value ReadNumber(byte[] text, ref int position)
    {
        int start = position,
            first = text[start] == '-' ? start + 1 : start,
            end = first;
        long number = 0;
        for (; (uint)(text[end] - '0') <= 9; end++)
            number = (number * 10) + (text[end] - '0');
        if (text[end] != '.' && (text[end] | 0x20) != 'e' && end - first <= 18 && (number != 0 || first == start))
        {
            position = end;
            return first == start ? number : -number;
        }

        while ((char)text[end] is (>= '0' and <= '9') or '.' or 'e' or 'E' or '+' or '-')
            end++;
        position = end;
        return Value.Slice(Form.NumberText, text, start, end - start);
    }

    /// <summary>Steps over one bracket, comma or colon, and the white space and comments around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipPunctuation(byte[] text, int position)
    {
        if (text[position] is <= (byte)' ' or (byte)'/')
            position = SkipTrivia(text, position);
        return text[++position] is <= (byte)' ' or (byte)'/' ? SkipTrivia(text, position) : position;
    }

    private static int SkipTrivia(byte[] text, int position)
    {
        while (true)
        {
            while (text[position] <= ' ')
                position++;
            if (text[position] != '/')
                return position;
            var body = text.AsSpan(position + 2);
            position +=
                2 + (text[position + 1] == '/' ? body.IndexOfAny((byte)'\n', (byte)'\r') : body.IndexOf("*/"u8) + 2);
        }
    }

    private static int ClosingQuote(byte[] text, int position)
    {
        while (text[position = NextQuoteOrEscape(text, position)] != '"')
            position += 2;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextQuoteOrEscape(byte[] text, int position)
    {
        for (
            ;
            Vector128.IsHardwareAccelerated && position <= text.Length - Vector128<byte>.Count;
            position += Vector128<byte>.Count
        )
        {
            var bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(text), (uint)position);
            var stops =
                Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\\'));
            if (stops.ExtractMostSignificantBits() is not 0 and var mask)
                return position + BitOperations.TrailingZeroCount(mask);
        }

        while (text[position] is not ((byte)'"' or (byte)'\\'))
            position++;
        return position;
    }
}
