using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values.Json;

/// <summary>
/// The text of a record without its values: <c>{"id":</c>, <c>,"name":</c> and <c>}</c>. Most records of a file share
/// it. Comparing with it checks the keys, the punctuation and the white space all at once.
/// </summary>
/// <param name="Layout">The keys.</param>
/// <param name="Gaps">The text before each value, and then the text after the last.</param>
/// <param name="IsCompact">Whether the gaps have no white space or comments.</param>
internal sealed record RecordTemplate(KeyLayout Layout, RecordTemplate.Gap[] Gaps, bool IsCompact)
{
    /// <summary>The template of a record, or null if it cannot have one.</summary>
    public static RecordTemplate? Of(Value record)
    {
        if (!record.IsObject || record.Container is not ParsedContainer parsed || parsed.Count == 0)
            return null;

        // A repeated key has more values than the layout has keys. A zero in a comment would match the end of the text.
        var places = parsed.PlacesOfValues();
        if (
            places.Length != parsed.Count
            || !LayoutCache.IsWorthKeeping(parsed.Layout)
            || parsed.Text.Contains((byte)0)
        )
            return null;

        var gaps = new Gap[places.Length + 1];
        var position = 0;
        for (var i = 0; i < places.Length; i++)
        {
            gaps[i] = new Gap(parsed.Text[position..places[i].Start].ToArray());
            position = places[i].End;
        }
        gaps[^1] = new Gap(parsed.Text[position..].ToArray());

        // Compact gaps hold the keys, a bracket or a comma and a colon for each, and the closing bracket.
        var compactLength = parsed.Layout.Spellings.Sum(key => key.Length + 2) + 1;
        return new(parsed.Layout, gaps, gaps.Sum(gap => gap.Length) == compactLength);
    }

    /// <summary>The text between two values.</summary>
    internal struct Gap
    {
        /// <summary>The length of the last plain string that came after it.</summary>
        public int TextLength;
        private readonly byte[] _text;

        // The first sixteen bytes, and a bit for each of those that count.
        private readonly Vector128<byte> _head;
        private readonly uint _headBits;

        public Gap(byte[] text)
        {
            Span<byte> head = stackalloc byte[Vector128<byte>.Count];
            var length = Math.Min(text.Length, head.Length);
            text.AsSpan(0, length).CopyTo(head);
            _text = text;
            _head = Vector128.Create<byte>(head);
            _headBits = (1u << length) - 1;
            Length = text.Length;
        }

        public int Length { get; }

        /// <summary>
        /// Whether it stands at a place in a <see cref="ScanBuffer"/>, whose spare bytes make the load safe.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly unsafe bool IsAt(byte* p, byte* end)
        {
            var equalBits = Vector128.Equals(Vector128.Load(p), _head).ExtractMostSignificantBits();
            if ((equalBits & _headBits) != _headBits)
                return false;
            return Length <= Vector128<byte>.Count || new ReadOnlySpan<byte>(p, (int)(end - p)).StartsWith(_text);
        }
    }
}
