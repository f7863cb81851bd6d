using System.Runtime.InteropServices;
using Reshape.Values;

namespace Reshape;

public sealed partial class KeyPath
{
    /// <summary>
    /// The paths that were parsed lately. A text has a few places in a table of fixed size, and the newest pushes out
    /// the oldest, so that memory is bounded and no lock is needed: a lost race only parses a text again.
    /// </summary>
    private static class Recent
    {
        private const int Size = 2048;
        private const int Ways = 4;
        private const int LiteralPlaces = 256;
        private const int LongestText = 512;

        private static readonly Entry?[] Entries = new Entry?[Size];

        // A literal is the same string on each call, so it is found by reference, with no hash of all its text.
        private static readonly Entry?[] Literals = new Entry?[LiteralPlaces];

        public static KeyPath? Find(string text)
        {
            var sample = text.Length == 0 ? 0 : (text.Length * 31) + (text[text.Length / 2] * 7) + text[^1];
            ref var literal = ref Literals[sample & (LiteralPlaces - 1)];
            if (literal is { } known && ReferenceEquals(known.Text, text) && known.Limits == Limits.Current)
                return known.Path;

            foreach (var entry in PlacesOf(text))
            {
                if (entry is null || entry.Text != text || entry.Limits != Limits.Current)
                    continue;
                if (ReferenceEquals(entry.Text, text))
                    literal = entry;
                return entry.Path;
            }

            return null;
        }

        public static KeyPath Keep(string text, KeyPath path)
        {
            if (text.Length > LongestText)
                return path;

            var places = PlacesOf(text);
            for (var i = Ways - 1; i > 0; i--)
                places[i] = places[i - 1];
            places[0] = new(text, path, Limits.Current);
            return path;
        }

        private static Span<Entry?> PlacesOf(string text) =>
            Entries.AsSpan((int)Hashing.OfBytes(MemoryMarshal.AsBytes(text.AsSpan())) & (Size - Ways), Ways);

        /// <summary>The limits decide whether a text parses, and how long its regular expressions may run.</summary>
        private sealed record Entry(string Text, KeyPath Path, Limits Limits);
    }
}
