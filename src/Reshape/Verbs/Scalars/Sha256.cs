using System.Buffers.Binary;
using static System.Numerics.BitOperations;

namespace Reshape.Verbs;

/// <summary>
/// SHA-256, as FIPS 180-4 defines it and with its names. .NET's own needs OpenSSL on Linux, and aborts without it.
/// </summary>
internal static class Sha256
{
    private const int BlockSize = 64;

    // The constants are the first 32 bits of the fractions of the roots of the first primes.
    private static readonly uint[] InitialHash = FractionsOfRoots(8, Math.Sqrt);
    private static readonly uint[] K = FractionsOfRoots(64, Math.Cbrt);

    public static byte[] Hash(ReadOnlySpan<byte> message)
    {
        Span<uint> hash = stackalloc uint[8];
        InitialHash.CopyTo(hash);
        var rest = message;
        for (; rest.Length >= BlockSize; rest = rest[BlockSize..])
            Compress(hash, rest);

        // The message ends with a one bit, zeros, and its length in bits, which may take a block more.
        Span<byte> tail = stackalloc byte[rest.Length + 1 + sizeof(long) > BlockSize ? 2 * BlockSize : BlockSize];
        tail.Clear();
        rest.CopyTo(tail);
        tail[rest.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(tail[^sizeof(long)..], message.Length * 8L);
        for (; !tail.IsEmpty; tail = tail[BlockSize..])
            Compress(hash, tail);

        var digest = new byte[hash.Length * sizeof(uint)];
        for (var i = 0; i < hash.Length; i++)
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(i * sizeof(uint)), hash[i]);
        return digest;
    }

    private static void Compress(Span<uint> hash, ReadOnlySpan<byte> block)
    {
        Span<uint> w = stackalloc uint[64];
        for (var t = 0; t < 16; t++)
            w[t] = BinaryPrimitives.ReadUInt32BigEndian(block[(t * sizeof(uint))..]);
        for (var t = 16; t < 64; t++)
        {
            var sigma0 = RotateRight(w[t - 15], 7) ^ RotateRight(w[t - 15], 18) ^ (w[t - 15] >> 3);
            var sigma1 = RotateRight(w[t - 2], 17) ^ RotateRight(w[t - 2], 19) ^ (w[t - 2] >> 10);
            w[t] = sigma1 + w[t - 7] + sigma0 + w[t - 16];
        }

        var (a, b, c, d, e, f, g, h) = (hash[0], hash[1], hash[2], hash[3], hash[4], hash[5], hash[6], hash[7]);
        for (var t = 0; t < 64; t++)
        {
            var sum0 = RotateRight(a, 2) ^ RotateRight(a, 13) ^ RotateRight(a, 22);
            var sum1 = RotateRight(e, 6) ^ RotateRight(e, 11) ^ RotateRight(e, 25);
            var choice = (e & f) ^ (~e & g);
            var majority = (a & b) ^ (a & c) ^ (b & c);
            var t1 = h + sum1 + choice + K[t] + w[t];
            (a, b, c, d, e, f, g, h) = (t1 + sum0 + majority, a, b, c, d + t1, e, f, g);
        }

        ReadOnlySpan<uint> worked = [a, b, c, d, e, f, g, h];
        for (var i = 0; i < hash.Length; i++)
            hash[i] += worked[i];
    }

    private static uint[] FractionsOfRoots(int count, Func<double, double> root)
    {
        var primes = new List<int>();
        for (var n = 2; primes.Count < count; n++)
        {
            if (primes.TrueForAll(prime => n % prime != 0))
                primes.Add(n);
        }

        return [.. primes.Select(prime => (uint)(root(prime) % 1 * (1L << 32)))];
    }
}
