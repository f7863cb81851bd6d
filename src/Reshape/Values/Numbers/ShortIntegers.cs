using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// Reads and writes short integers with no loop. The processor cannot predict how long each number in a file is,
/// and a loop that ends at the wrong time costs more than all of this arithmetic.
/// </summary>
internal static class ShortIntegers
{
    /// <summary>How many bytes must be readable from where the number starts.</summary>
    public const int BytesNeeded = 1 + sizeof(ulong);

    public const int LargestWritten = 99_999_999;

    /// <summary>
    /// Gives the length of the integer that the text starts with. It is 0 if there is none, if it passes seven digits,
    /// or if a long would lose its spelling, as with <c>007</c> and <c>-0</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, out long integer)
    {
        var sign = text[0] == '-' ? 1 : 0;

        // Each byte that was a digit becomes 0 to 9. Adding 0x76 sets the top bit of any byte that is larger.
        var digits = BinaryPrimitives.ReadUInt64LittleEndian(text[sign..]) ^ 0x3030303030303030;
        var others = (digits | (digits + 0x7676767676767676)) & 0x8080808080808080;
        var count = BitOperations.TrailingZeroCount(others) >> 3;
        var length = sign + count;
        if (count is 0 or sizeof(ulong) || ((byte)digits == 0 && length > 1))
        {
            integer = 0;
            return 0;
        }

        // With zeros shifted in before them, the digits are joined in twos, then in fours, then all eight.
        digits <<= 64 - (8 * count);
        digits = (digits * ((10 << 8) + 1) >> 8) & 0x00FF00FF00FF00FF;
        digits = (digits * ((100 << 16) + 1) >> 16) & 0x0000FFFF0000FFFF;
        digits = digits * ((10000UL << 32) + 1) >> 32;
        integer = ((long)digits ^ -sign) + sign;
        return length;
    }

    /// <summary>Writes the digits of a number into room for eight, and gives how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(uint number, Span<byte> into)
    {
        // The number is split into two fours, then four twos, then eight digits. Each product and shift is a division.
        var fours = (number / 10000) | ((ulong)(number % 10000) << 32);
        var hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | ((fours - (100 * hundreds)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        var digits = tens | ((twos - (10 * tens)) << 8);

        // The last digit stays, even if it is a zero.
        var leadingZeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(into, (digits | 0x3030303030303030) >> (8 * leadingZeros));
        return sizeof(ulong) - leadingZeros;
    }
}
