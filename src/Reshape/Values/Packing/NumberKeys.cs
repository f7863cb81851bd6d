using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Writes a number for <see cref="KeyEncoder"/>, as bytes that are in the exact order of numbers.</summary>
/// <remarks>
/// Each part is written only if those before it do not settle the order, so a small integer takes two bytes:
/// its floor, with a bit that says whether there is more; then the nearest double; then all of its digits.
/// </remarks>
internal static class NumberKeys
{
    // The first byte says how many bytes the floor takes: more than this for a positive one, and less for a negative.
    private const int Middle = 0x18;

    // A floor is cut to this, which leaves room for the extra bit.
    private const long LargestFloor = 1L << 61;

    /// <summary>Whether it is an integer whose floor is all that is written.</summary>
    public static bool IsSmall(Value number) =>
        number.IsInteger && number.Integer is > -LargestFloor and < LargestFloor;

    /// <summary>Reads a small integer whose first byte has been read, and moves past it.</summary>
    public static long ReadSmall(byte first, byte[] bytes, ref int position)
    {
        var sign = (first - Middle) >> 31;
        long bits = sign;
        for (var length = (first - Middle) ^ sign; length > 0; length--)
            bits = (bits << 8) | bytes[position++];
        return bits >> 1;
    }

    public static void Write(ByteOutput output, Value number)
    {
        if (IsSmall(number))
            WriteFloor(output, number.Integer, hasMore: false);
        else
            WriteAny(output, number);
    }

    private static void WriteFloor(ByteOutput output, long floor, bool hasMore)
    {
        var bits = (floor << 1) | (hasMore ? 1L : 0);
        var sign = bits >> 63;
        var length = (BitOperations.Log2((ulong)(bits ^ sign)) >> 3) + 1;

        var room = output.Reserve(1 + sizeof(long));
        room[0] = (byte)(Middle + (length ^ (int)sign));
        BinaryPrimitives.WriteInt64BigEndian(room[1..], bits << (64 - (8 * length)));
        output.Advance(1 + length);
    }

    private static void WriteAny(ByteOutput output, Value number)
    {
        if (Numbers.TryGetInteger(number, out var integer) && integer is > -LargestFloor and < LargestFloor)
        {
            WriteFloor(output, integer, hasMore: false);
            return;
        }

        // Adding zero turns -0 into 0.
        var near = Numbers.ToDouble(number) + 0.0;
        var isShort = Numbers.IsShort(number) && Math.Abs(near) < 1e15;
        WriteFloor(output, isShort ? (long)Math.Floor(near) : FloorOf(number), hasMore: true);

        // A double's bits are in order once those of a negative one are flipped, and the sign of a positive one is.
        var bits = BitConverter.DoubleToInt64Bits(near);
        BinaryPrimitives.WriteInt64BigEndian(output.Reserve(sizeof(long)), bits ^ ((bits >> 63) | long.MinValue));
        output.Advance(sizeof(long));

        var order = isShort ? 0 : CompareWithDouble(number, near);
        output.Write((char)(1 + order));
        if (order != 0)
            WriteDigits(output, ExactNumber.Of(number));
    }

    private static long FloorOf(Value number)
    {
        var floor = ExactNumber.Of(number).Round(0, MidpointRounding.ToNegativeInfinity);
        if (long.TryParse(floor.WholeDigits(19), CultureInfo.InvariantCulture, out var integer))
            return Math.Clamp(integer, -LargestFloor, LargestFloor);
        return floor.IsNegative ? -LargestFloor : LargestFloor;
    }

    private static int CompareWithDouble(Value number, double near) =>
        double.IsFinite(near) ? Math.Sign(Numbers.Compare(number, near)) : 1;

    private static void WriteDigits(ByteOutput output, ExactNumber number)
    {
        var length = sizeof(long) + number.Digits.Length + 1;
        var room = output.Reserve(length)[..length];
        BinaryPrimitives.WriteInt64BigEndian(room, number.Point ^ long.MinValue);
        Encoding.ASCII.GetBytes(number.Digits, room[sizeof(long)..]);
        room[^1] = 0;
        if (number.IsNegative)
            KeyEncoder.Invert(room);
        output.Advance(length);
    }
}
