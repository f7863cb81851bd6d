using System.Runtime.CompilerServices;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Writes a number seven bits at a time, lowest first. The top bit of a byte says that more follow.</summary>
internal static class VarInt
{
    public const int MostBytes = 10;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(ByteOutput output, long number)
    {
        var rest = (ulong)number;
        for (; rest >= 0x80; rest >>= 7)
            output.Write((char)(byte)(rest | 0x80));
        output.Write((char)rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Read(byte[] bytes, ref int position)
    {
        long number = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = bytes[position++];
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }
    }
}
