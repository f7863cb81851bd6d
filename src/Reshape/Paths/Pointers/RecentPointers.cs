using Reshape.Values;

namespace Reshape.Paths.Pointers;

/// <summary>
/// The pointers that patches had lately, since those of one service name the same few paths again and again. The table
/// has a fixed size and needs no lock: a lost race only parses a text again.
/// </summary>
internal static class RecentPointers
{
    private const int Size = 512;
    private const int LongestText = 128;

    private static readonly Pointer?[] Table = new Pointer?[Size];

    /// <summary>The pointer that a string of JSON is, or null if it has not been kept.</summary>
    public static Pointer? Find(Value text) =>
        CanKeep(text) && PlaceOf(text) is { } known && text.Bytes.SequenceEqual(known.Utf8) ? known : null;

    public static Pointer Keep(Value text, string decoded, TokenStep[] tokens) =>
        CanKeep(text) ? PlaceOf(text) = new(decoded, tokens, text.Bytes.ToArray()) : new(decoded, tokens, []);

    private static bool CanKeep(Value text) => text.Form == Form.PlainText && text.ByteCount <= LongestText;

    private static ref Pointer? PlaceOf(Value text) => ref Table[(int)Hashing.OfBytes(text.Bytes) & (Size - 1)];

    /// <summary>A pointer that has been parsed. Its tokens are shared, and must not be written to.</summary>
    public sealed record Pointer(string Text, TokenStep[] Tokens, byte[] Utf8);
}
