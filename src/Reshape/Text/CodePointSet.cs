using System.Collections.Concurrent;
using System.Globalization;

namespace Reshape;

/// <summary>A set of Unicode code points, which can be written as a .NET pattern over UTF-16.</summary>
internal sealed class CodePointSet(List<(int First, int Last)> ranges)
{
    public const int LastCodePoint = 0x10FFFF;

    // From here on, a code point takes two UTF-16 units. Of its distance from here, the low surrogate holds the last
    // ten bits, and the high surrogate the rest.
    public const int FirstPaired = 0x10000;
    private const int LowBits = 0x3FF;
    private const int FirstHighSurrogate = 0xD800;
    private const int FirstLowSurrogate = 0xDC00;

    // Two letters each, in the order of UnicodeCategory. A pattern cannot name the surrogates.
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCf--CoPcPdPsPePiPfPoSmScSkSoCn";

    private static readonly ConcurrentDictionary<string, CodePointSet> Categories = new();

    public List<(int First, int Last)> Ranges => ranges;

    /// <summary>The set for a name such as <c>L</c> or <c>Lu</c>, or null if there is no such category.</summary>
    public static CodePointSet? OfCategory(string name)
    {
        var isWellFormed = name is [>= 'A' and <= 'Z'] or [>= 'A' and <= 'Z', _];
        if (!isWellFormed || !CategoryNames.Contains(name, StringComparison.Ordinal))
            return null;
        return Categories.GetOrAdd(name, name => Gather([name]));
    }

    /// <summary>Whether a code point is in one of the categories with these names.</summary>
    public static bool IsInAny(int point, string[] categories)
    {
        var own = CategoryNames.AsSpan(2 * (int)CharUnicodeInfo.GetUnicodeCategory(point), 2);
        foreach (var name in categories)
        {
            if (own.StartsWith(name))
                return true;
        }

        return false;
    }

    /// <summary>The code points between two bounds that pass a test.</summary>
    public static CodePointSet Where(int least, int most, Predicate<int> test)
    {
        var found = new List<(int First, int Last)>();
        for (var point = least; point <= most; point++)
        {
            if (!test(point))
                continue;
            if (found is [.., var last] && last.Last == point - 1)
                found[^1] = (last.First, point);
            else
                found.Add((point, point));
        }

        return new(found);
    }

    public CodePointSet Complement()
    {
        var gaps = new List<(int, int)>();
        var next = 0;

        // The added range, just past the last code point, closes the last gap.
        foreach (var (first, last) in ranges.Order().Append((LastCodePoint + 1, 0)))
        {
            if (first > next)
                gaps.Add((next, first - 1));
            next = Math.Max(next, last + 1);
        }

        return new(gaps);
    }

    /// <summary>
    /// A pattern for one member of the set: a class of single units, and then, if they are asked for, alternatives of
    /// the form <c>[high][low]</c> for the surrogate pairs.
    /// </summary>
    public string ToPattern(bool withPairs)
    {
        var singleRanges = Within(0, 0xD7FF).Concat(Within(0xE000, 0xFFFF));
        var singles = string.Concat(singleRanges.Select(range => Units(range.First, range.Last)));

        // A class cannot be empty, so this stands for one that matches nothing.
        if (singles == "")
            singles = @"^\s\S";
        return withPairs ? $"(?:[{singles}]{PairAlternatives()})" : $"(?:[{singles}])";
    }

    /// <summary>The members that take two units, each run of them as <c>|[high][low]</c>.</summary>
    public string PairAlternatives()
    {
        var alternatives = Within(FirstPaired, LastCodePoint)
            .SelectMany(range => Pairs(range.First - FirstPaired, range.Last - FirstPaired))
            .GroupBy(pair => pair.High, pair => pair.Low)
            .Select(group => $"|[{group.Key}][{string.Concat(group)}]");
        return string.Concat(alternatives);
    }

    private static CodePointSet Gather(string[] names) => Where(0, LastCodePoint, point => IsInAny(point, names));

    // A range takes up to three pairs of classes: the end of one high surrogate's block, whole blocks, and the start of
    // another.
    private static IEnumerable<(string High, string Low)> Pairs(int first, int last)
    {
        while (first <= last)
        {
            var coversWholeBlock = (first & LowBits) == 0 && last - first >= LowBits;
            var endOfWholeBlocks = ((last + 1) & ~LowBits) - 1;
            var end = coversWholeBlock ? endOfWholeBlocks : Math.Min(last, first | LowBits);
            var high = Units(FirstHighSurrogate + (first >> 10), FirstHighSurrogate + (end >> 10));
            var low = Units(FirstLowSurrogate + (first & LowBits), FirstLowSurrogate + (end & LowBits));
            yield return (high, low);
            first = end + 1;
        }
    }

    private static string Units(int first, int last) => FormattableString.Invariant($@"\u{first:X4}-\u{last:X4}");

    private IEnumerable<(int First, int Last)> Within(int least, int most) =>
        ranges
            .Where(range => range.Last >= least && range.First <= most)
            .Select(range => (Math.Max(range.First, least), Math.Min(range.Last, most)));
}
