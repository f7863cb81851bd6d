using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;

namespace Reshape.Values;

/// <summary>
/// Hashes that agree with <see cref="Equality.AreEqual"/> across forms. They are seeded anew in each process, so that
/// input cannot be made to collide.
/// </summary>
internal static class Hashing
{
    private const double ExactIntegers = 1L << 53;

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

        for (var rest = bytes; rest.Length > sizeof(ulong); rest = rest[sizeof(ulong)..])
            hash = Mix(MemoryMarshal.Read<ulong>(rest), hash);
        return Mix(MemoryMarshal.Read<ulong>(bytes[^sizeof(ulong)..]), hash);
    }

    public static ulong Mix(ulong a, ulong b)
    {
        var high = Math.BigMul(a ^ Seed, (b * 2) ^ Multiplier, out var low);
        return high ^ low;
    }

    private static ulong OfText(string text)
    {
        var rented = text.Length > 80 ? ArrayPool<byte>.Shared.Rent(Encoding.UTF8.GetByteCount(text)) : null;
        var bytes = rented ?? stackalloc byte[240];
        var hash = OfBytes(bytes[..Encoding.UTF8.GetBytes(text, bytes)]);
        if (rented is not null)
            ArrayPool<byte>.Shared.Return(rented);
        return hash;
    }

    private static ulong OfNumber(Value number)
    {
        var near = Numbers.ToDouble(number);
        // Long numbers that differ can share a double, and must not all share a hash.
        if (
            Math.Abs(near) >= ExactIntegers
            || near == 0
            || (number.Form == Form.NumberText && number.Bytes.Length > 17)
        )
        {
            if (Numbers.TryGetInteger(number, out var whole))
                return Of(whole);
            if (
                ExactNumber.Of(number) is var exact
                && (exact.Digits.Length > 17 || near == 0 || double.IsInfinity(near))
            )
                return Mix(OfText(exact.Digits), (ulong)exact.Point);
        }

        return Math.Abs(near) < ExactIntegers && double.IsInteger(near)
            ? Of((long)near)
            : Mix(BitConverter.DoubleToUInt64Bits(near), 3);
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
            // An object's parts are added up, so that their order does not count.
            hash = keys is null ? Mix(Of(items[i]), hash) : hash + Mix(Of(items[i]), keys[i]);
        }

        return hash;
    }
}
