using System.Numerics;

namespace Reshape.Execution;

/// <summary>
/// Sorts entries by keys of bytes that lie elsewhere. Each entry carries eight bytes of its key, and a radix sort works
/// on those in place. Only entries that tie fetch their next eight bytes. Equal keys go by their addresses.
/// </summary>
internal sealed class PrefixSort(PrefixSort.Entry[] entries, int count, PrefixSort.IKeys keys)
{
    // Below this many entries, sorting by insertion is faster than counting.
    private const int FewEntries = 24;

    /// <summary>Where the keys are. No key may be the start of another.</summary>
    internal interface IKeys
    {
        /// <summary>
        /// Sets each prefix to the key's bytes from an offset on, or gives false if the keys end before that.
        /// </summary>
        bool LoadPrefixes(Span<Entry> entries, int offset);
    }

    /// <summary>Sorts the first entries, whose prefixes are the first bytes of their keys.</summary>
    public void Run(int threads)
    {
        // One thread splits until no range is a large share of the whole. All then take ranges from the list.
        var ranges = new List<Part>();
        var largest = threads == 1 ? int.MaxValue : Math.Max(FewEntries, count / (8 * threads));
        Sort(new Part(0, count, 0), part => part.Length <= largest, ranges);
        Workers.ForEach(ranges.Count, threads, i => Sort(ranges[i], isSetAside: null, ranges));
    }

    private static void SortByInsertion(Span<Entry> range)
    {
        for (var i = 1; i < range.Length; i++)
        {
            var entry = range[i];
            var j = i;
            for (; j > 0 && range[j - 1].Prefix > entry.Prefix; j--)
                range[j] = range[j - 1];
            range[j] = entry;
        }
    }

    /// <summary>
    /// Moves each entry into the bucket for eight bits of its prefix, and notes where each bucket ends.
    /// </summary>
    private static void Distribute(Span<Entry> range, int shift, Span<int> ends)
    {
        ends.Clear();
        foreach (ref var entry in range)
            ends[(byte)(entry.Prefix >> shift)]++;

        Span<int> next = stackalloc int[ends.Length];
        var total = 0;
        for (var bucket = 0; bucket < ends.Length; bucket++)
        {
            next[bucket] = total;
            total += ends[bucket];
            ends[bucket] = total;
        }

        // Each swap puts one entry in its bucket for good. It does not follow up the entry that it displaces, since
        // swaps that do not wait for each other overlap in the processor.
        for (var bucket = 0; bucket < ends.Length; bucket++)
        {
            while (next[bucket] < ends[bucket])
            {
                for (var i = next[bucket]; i < ends[bucket]; i++)
                {
                    var home = next[(byte)(range[i].Prefix >> shift)]++;
                    (range[i], range[home]) = (range[home], range[i]);
                }
            }
        }
    }

    // The ranges wait on a stack of their own, since keys can be long enough to overflow the thread's.
    private void Sort(Part whole, Func<Part, bool>? isSetAside, List<Part> setAside)
    {
        var pending = new Stack<Part>([whole]);
        Span<int> ends = stackalloc int[256];
        while (pending.TryPop(out var part))
        {
            if (isSetAside?.Invoke(part) == true)
                setAside.Add(part);
            else
                Split(part, pending, ends);
        }
    }

    private void Split(Part part, Stack<Part> pending, Span<int> ends)
    {
        var range = entries.AsSpan(part.Start, part.Length);
        ulong differing = 0;
        foreach (ref var entry in range)
            differing |= entry.Prefix ^ range[0].Prefix;

        if (differing == 0)
        {
            if (range.Length > 1)
                pending.Push(WithNextPrefixes(part));
        }
        else if (range.Length <= FewEntries)
        {
            SortByInsertion(range);
            PushTies(part, pending);
        }
        else
        {
            Distribute(range, shift: Math.Max(0, BitOperations.Log2(differing) - 7), ends);
            var start = 0;
            foreach (var end in ends)
            {
                if (end - start > 1)
                    pending.Push(part with { Start = part.Start + start, Length = end - start });
                start = end;
            }
        }
    }

    private void PushTies(Part part, Stack<Part> pending)
    {
        var range = entries.AsSpan(part.Start, part.Length);
        var start = 0;
        for (var end = 1; end <= range.Length; end++)
        {
            if (end < range.Length && range[end].Prefix == range[start].Prefix)
                continue;
            if (end - start > 1)
                pending.Push(part with { Start = part.Start + start, Length = end - start });
            start = end;
        }
    }

    private Part WithNextPrefixes(Part tied)
    {
        var range = entries.AsSpan(tied.Start, tied.Length);
        var offset = tied.Offset + sizeof(ulong);
        if (keys.LoadPrefixes(range, offset))
            return tied with { Offset = offset };

        // No two addresses tie, so this is the last level.
        foreach (ref var entry in range)
            entry.Prefix = entry.Address;
        return tied;
    }

    /// <summary>Eight bytes of a key as a number, and a distinct address that is in the order of the input.</summary>
    internal record struct Entry(ulong Prefix, ulong Address);

    /// <summary>Entries whose keys are equal before an offset.</summary>
    private readonly record struct Part(int Start, int Length, int Offset);
}
