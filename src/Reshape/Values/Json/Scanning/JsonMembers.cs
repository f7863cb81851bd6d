using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// Reads the direct children of a container from text that the scanner has checked. It checks nothing itself, and steps
/// over nested containers by their extents.
/// </summary>
/// <remarks>
/// Throughout, <c>position</c> is an index in the text, <c>entry</c> is the index in the extents of the next container
/// from there on, and <c>height</c> is at least the number of levels in what is being read.
/// </remarks>
internal static class JsonMembers
{
    private const int KeysOnStack = 128;

    public static Value[] ReadItems(byte[] text, int position, Extent[] extents, int entry, int height)
    {
        var items = new Value[extents[entry].Count];
        entry++;
        for (var i = 0; i < items.Length; i++)
        {
            position = SkipPunctuation(text, position);
            items[i] = ReadValue(text, ref position, extents, ref entry, height - 1);
        }

        return items;
    }

    /// <summary>Reads the values of an object, and finds the layout of its keys.</summary>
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
        var values = new Value[extents[entry].Count];
        entry++;
        layout = KeyLayout.Empty;
        if (values.Length == 0)
            return values;
        var keyStarts = values.Length <= KeysOnStack ? stackalloc int[KeysOnStack] : new int[values.Length];
        var firstKey = Key(text, SkipPunctuation(text, position));
        ref var guessEntry = ref ParsedLayouts.Guess(values.Length, firstKey);
        // Read once, since another thread may replace the entry.
        var guess = guessEntry;
        // Null as soon as the guess proves wrong.
        var guessedKeys = guess?.Keys.Length == values.Length ? guess.Spellings : null;
        for (var i = 0; i < values.Length; i++)
        {
            position = SkipPunctuation(text, position);
            keyStarts[i] = position;
            // While the keys are the ones that were guessed, comparing them also finds their ends.
            if (guessedKeys is not null && StartsWith(text.AsSpan(position), guessedKeys[i]))
            {
                position += guessedKeys[i].Length;
            }
            else
            {
                guessedKeys = null;
                position += Key(text, position).Length;
            }

            position = SkipPunctuation(text, position);
            values[i] = ReadValue(text, ref position, extents, ref entry, height - 1);
        }

        if (guessedKeys is not null)
            layout = guess!;
        else
            layout = ParsedLayouts.Find(text, keyStarts[..values.Length], ref values, ref guessEntry);
        return values;
    }

    /// <summary>Where each value of an object starts and ends, counted from the object's own start.</summary>
    public static (int Start, int End)[] PlacesOfValues(byte[] text, int start, Extent[] extents, int entry)
    {
        var places = new (int Start, int End)[extents[entry].Count];
        entry++;
        var position = start;
        for (var i = 0; i < places.Length; i++)
        {
            position = SkipPunctuation(text, position);
            position = SkipPunctuation(text, position + Key(text, position).Length);
            places[i].Start = position - start;
            ReadValue(text, ref position, extents, ref entry, height: 1);
            places[i].End = position - start;
        }
        return places;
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
                {
                    form = Form.EscapedText;
                    end = ClosingQuote(text, end);
                }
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

    // Most keys are short. Comparing the first and the last 4 or 8 bytes, which may overlap, covers a key of 4 to 16
    // bytes in less time than a call takes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsWith(ReadOnlySpan<byte> text, ReadOnlySpan<byte> key)
    {
        if (key.Length is < sizeof(uint) or > 2 * sizeof(ulong) || key.Length > text.Length)
            return text.StartsWith(key);
        return key.Length < sizeof(ulong)
            ? HaveSameWord<uint>(text, key, 0) && HaveSameWord<uint>(text, key, key.Length - sizeof(uint))
            : HaveSameWord<ulong>(text, key, 0) && HaveSameWord<ulong>(text, key, key.Length - sizeof(ulong));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveSameWord<TWord>(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, int at)
        where TWord : IEqualityOperators<TWord, TWord, bool> =>
        Unsafe.ReadUnaligned<TWord>(in Unsafe.Add(ref MemoryMarshal.GetReference(a), at))
        == Unsafe.ReadUnaligned<TWord>(in Unsafe.Add(ref MemoryMarshal.GetReference(b), at));

    // An integer has only one spelling, so it need not keep its text. Any other number stays a slice.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Value ReadNumber(byte[] text, ref int position)
    {
        var start = position;
        var firstDigit = text[start] == '-' ? start + 1 : start;
        var end = firstDigit;
        long number = 0;
        for (; (uint)(text[end] - '0') <= 9; end++)
            number = (number * 10) + (text[end] - '0');
        // Setting the bit 0x20 turns 'E' into 'e'. A long holds any 18 digits.
        if (text[end] != '.' && (text[end] | 0x20) != 'e' && end - firstDigit <= 18)
        {
            // As an integer, -0 would lose its sign.
            if (number != 0 || firstDigit == start)
            {
                position = end;
                return firstDigit == start ? number : -number;
            }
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
        position++;
        return text[position] is <= (byte)' ' or (byte)'/' ? SkipTrivia(text, position) : position;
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
            var isLineComment = text[position + 1] == '/';
            var length = isLineComment ? body.IndexOfAny((byte)'\n', (byte)'\r') : body.IndexOf("*/"u8) + 2;
            position += 2 + length;
        }
    }

    private static int ClosingQuote(byte[] text, int position)
    {
        while (true)
        {
            position = NextQuoteOrEscape(text, position);
            if (text[position] == '"')
                return position;
            // Step over the backslash and the character after it, which may be a quote.
            position += 2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextQuoteOrEscape(byte[] text, int position)
    {
        // A container that was copied out has no spare bytes after its text, so the last few are searched one by one.
        while (Vector128.IsHardwareAccelerated && position <= text.Length - Vector128<byte>.Count)
        {
            var bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(text), (uint)position);
            var stops =
                Vector128.Equals(bytes, Vector128.Create((byte)'"'))
                | Vector128.Equals(bytes, Vector128.Create((byte)'\\'));
            var mask = stops.ExtractMostSignificantBits();
            if (mask != 0)
                return position + BitOperations.TrailingZeroCount(mask);
            position += Vector128<byte>.Count;
        }

        while (text[position] is not ((byte)'"' or (byte)'\\'))
            position++;
        return position;
    }
}
