using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Reshape.Values;

/// <summary>
/// Hashes that agree with <see cref="Equality.AreEqual"/> across forms. They are seeded anew in each process, so
/// input cannot be made to collide.
/// </summary>
internal static class Hashing
{
    // Below this, a double can hold every integer.
    private const double ExactIntegers = 1L << 53;

    // No double needs more digits than this to print.
    private const int DoubleDigits = 17;

    private const int CharsOnStack = 80;

    // HashCode is seeded at random in each process. The large odd numbers spread its 32 bits over 64.
    private static readonly ulong Seed = (ulong)HashCode.Combine(1) * 0x9E3779B97F4A7C15 + (uint)HashCode.Combine(2);
    private static readonly ulong Multiplier = ((ulong)HashCode.Combine(3) * 0xC2B2AE3D27D4EB4F) | 0x8000000000000001;

    public static ulong Of(Value value) =>
        value.Form switch
        {
            Form.Integer => Mix((ulong)value.Integer, 1),
            Form.PlainText => OfBytes(value.Bytes),
            Form.Double or Form.NumberText => OfNumber(value),
            Form.EscapedText or Form.String => OfText(Strings.Decode(value)),
            Form.Array or Form.Object => OfContainer(value.Container),
            var constant => (ulong)constant,
        };

    public static ulong OfBytes(ReadOnlySpan<byte> bytes)
    {
        var hash = (ulong)bytes.Length;
        if (bytes.Length < sizeof(ulong))
        {
            foreach (var b in bytes)
                hash = (hash << 8) | b;
            return Mix(hash, 2);
        }

        // Eight bytes at a time. The last eight may overlap those before them, so no odd bytes are left over.
        for (var rest = bytes; rest.Length > sizeof(ulong); rest = rest[sizeof(ulong)..])
            hash = Mix(MemoryMarshal.Read<ulong>(rest), hash);
        return Mix(MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]), hash);
    }

    /// <summary>Makes one hash of two numbers, by folding the halves of a 128-bit product together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong a, ulong b)
    {
        var high = Math.BigMul(a ^ Seed, (b * 2) ^ Multiplier, out var low);
        return high ^ low;
    }

    private static ulong OfText(string text)
    {
        // A char takes at most three bytes of UTF-8.
        var rented = text.Length > CharsOnStack ? ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetByteCount(text)) : null;
        var bytes = rented ?? stackalloc byte[3 * CharsOnStack];
        var hash = OfBytes(bytes[..Encoding.UTF8.GetBytes(text, bytes)]);
        if (rented is not null)
            ArrayPool<byte>.Shared.Return(rented);
        return hash;
    }

    private static ulong OfNumber(Value number)
    {
        var near = Numbers.ToDouble(number);
        // Long numbers that differ can share a double, and must not all share a hash.
        var isLongText = number.Form == Form.NumberText && number.Bytes.Length > DoubleDigits;
        if (Math.Abs(near) >= ExactIntegers || near == 0 || isLongText)
        {
            if (Numbers.TryGetInteger(number, out var whole))
                return Of(whole);
            var exact = ExactNumber.Of(number);
            var isBeyondDouble = exact.Digits.Length > DoubleDigits || near == 0 || double.IsInfinity(near);
            if (isBeyondDouble)
                return Mix(OfText(exact.Digits), (ulong)exact.Point);
        }

        // 1.0 equals 1, so it must hash as the integer does.
        if (Math.Abs(near) < ExactIntegers && double.IsInteger(near))
            return Of((long)near);
        return Mix(BitConverter.DoubleToUInt64Bits(near), 3);
    }

    private static ulong OfContainer(Container container)
    {
        var items = container.Items;
        var keys = container.IsObject ? container.Layout.KeyHashes : null;
        var hash = (ulong)items.Length;
        for (var i = 0; i < items.Length; i++)
        {
            if (items[i].IsContainer)
                StackGuard.Check();
            // An object's parts are added up, so their order does not count.
            hash = keys is null ? Mix(Of(items[i]), hash) : hash + Mix(Of(items[i]), keys[i]);
        }

        return hash;
    }
}
