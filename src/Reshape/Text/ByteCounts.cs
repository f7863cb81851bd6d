using System.Runtime.Intrinsics;

namespace Reshape;

/// <summary>Counts the line breaks or the quotes of a long text, which every byte of a stream goes through.</summary>
internal static class ByteCounts
{
    private const int Width = 64;

    // Each lane counts in one byte, and gains at most four a turn.
    private const int TurnsPerSum = 63;

    /// <summary>
    /// As <see cref="MemoryExtensions.Count{T}(ReadOnlySpan{T}, T)"/>, which adds up after every vector.
    /// </summary>
    public static int Of(ReadOnlySpan<byte> text, byte wanted)
    {
        var count = 0;
        var pattern = Vector128.Create(wanted);
        while (Vector128.IsHardwareAccelerated && text.Length >= Width)
        {
            var lanes = Vector128<byte>.Zero;
            for (var turn = 0; turn < TurnsPerSum && text.Length >= Width; turn++)
            {
                // A match is all ones, which is minus one.
                var line = text[..Width];
                lanes -=
                    Vector128.Equals(Vector128.Create(line), pattern)
                    + Vector128.Equals(Vector128.Create(line[16..]), pattern);
                lanes -=
                    Vector128.Equals(Vector128.Create(line[32..]), pattern)
                    + Vector128.Equals(Vector128.Create(line[48..]), pattern);
                text = text[Width..];
            }

            count += Vector128.Sum(Vector128.WidenLower(lanes) + Vector128.WidenUpper(lanes));
        }

        return count + text.Count(wanted);
    }
}
