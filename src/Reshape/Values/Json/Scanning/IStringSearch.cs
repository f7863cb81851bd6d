using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// Finds the next byte of a string that needs a look: a quote, a backslash, a control character, or one outside ASCII.
/// </summary>
/// <remarks>
/// Read as signed, the bytes outside ASCII are below the space too, so one comparison finds them and the control
/// characters. Each search is a struct, so the scanner is compiled once for each and makes no virtual call.
/// </remarks>
internal unsafe interface IStringSearch
{
    static abstract byte* Next(byte* p);
}

/// <summary>Searches with 256-bit vectors.</summary>
internal readonly unsafe struct Search256 : IStringSearch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Next(byte* p)
    {
        for (; ; p += Vector256<byte>.Count)
        {
            var bytes = Vector256.Load((sbyte*)p);
            var stops =
                Vector256.Equals(bytes, Vector256.Create((sbyte)'"'))
                | Vector256.Equals(bytes, Vector256.Create((sbyte)'\\'))
                | Vector256.LessThan(bytes, Vector256.Create((sbyte)' '));
            // One bit for each byte, so the lowest bit that is set marks the first stop.
            var mask = stops.ExtractMostSignificantBits();
            if (mask != 0)
                return p + (uint)BitOperations.TrailingZeroCount(mask);
        }
    }
}

/// <summary>Searches with 128-bit vectors.</summary>
internal readonly unsafe struct Search128 : IStringSearch
{
    // Two vectors a turn cover most strings at once, which saves a mispredicted branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* Next(byte* p)
    {
        for (; ; p += 2 * Vector128<byte>.Count)
        {
            var mask = Stops(p) | (Stops(p + Vector128<byte>.Count) << Vector128<byte>.Count);
            if (mask != 0)
                return p + (uint)BitOperations.TrailingZeroCount(mask);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Stops(byte* p)
    {
        var bytes = Vector128.Load((sbyte*)p);
        var stops =
            Vector128.Equals(bytes, Vector128.Create((sbyte)'"'))
            | Vector128.Equals(bytes, Vector128.Create((sbyte)'\\'))
            | Vector128.LessThan(bytes, Vector128.Create((sbyte)' '));
        return stops.ExtractMostSignificantBits();
    }
}

/// <summary>Searches byte by byte, for a processor with no vectors.</summary>
internal readonly unsafe struct SearchBytes : IStringSearch
{
    public static byte* Next(byte* p)
    {
        while ((sbyte)*p is >= (sbyte)' ' and not ((sbyte)'"' or (sbyte)'\\'))
            p++;
        return p;
    }
}
