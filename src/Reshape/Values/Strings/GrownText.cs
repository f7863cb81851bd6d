using System.Runtime.CompilerServices;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// Adds to a long string without copying it. The string is kept as JSON text at the start of a buffer that has room to
/// spare, and each longer string is a longer slice of that buffer. Bytes that a slice covers never change.
/// </summary>
internal static class GrownText
{
    private const int LeastLength = 512;

    /// <summary>Whether this is a string that <see cref="Append"/> should be used on.</summary>
    public static bool Suits(Value text) =>
        text.IsString
        && (text.Form == Form.String ? text.String.Length : text.Bytes.Length) >= LeastLength
        && Growth.IsOn;

    public static Value Append(Value text, string more)
    {
        var added = Unquoted(more);
        if (text.Form != Form.String && TryClaim(text, added.Length))
        {
            added.CopyTo(text.Buffer.AsSpan(text.Bytes.Length));
            var form = added.Contains((byte)'\\') ? Form.EscapedText : text.Form;
            return Value.Slice(form, text.Buffer, 0, text.Bytes.Length + added.Length);
        }

        var joined = Strings.Concat(text.AsString(), more);
        var bytes = Unquoted(joined);

        // A buffer must hold no more than a string may, so that filling it needs no check.
        var room = (int)Math.Min(2L * bytes.Length, Limits.Current.MaxDocumentBytes / sizeof(char));
        if (room <= bytes.Length)
            return joined;
        var buffer = new byte[room];
        bytes.CopyTo(buffer);
        Buffers.Used.Add(buffer, new(bytes.Length));
        return Value.Slice(bytes.Contains((byte)'\\') ? Form.EscapedText : Form.PlainText, buffer, 0, bytes.Length);
    }

    private static ReadOnlySpan<byte> Unquoted(string text) => JsonEscapes.Quote(text).AsSpan()[1..^1];

    /// <summary>Takes the bytes right after a slice, if it is the longest in one of our buffers and they fit.</summary>
    private static bool TryClaim(Value text, int count)
    {
        var length = text.Bytes.Length;
        if (
            text.Offset != 0
            || count > text.Buffer.Length - length
            || !Buffers.Used.TryGetValue(text.Buffer, out var used)
        )
            return false;
        return Interlocked.CompareExchange(ref used.Value, length + count, length) == length;
    }

    /// <summary>A class of its own, so the table is made only if a program needs it.</summary>
    private static class Buffers
    {
        public static readonly ConditionalWeakTable<byte[], StrongBox<int>> Used = [];
    }
}
