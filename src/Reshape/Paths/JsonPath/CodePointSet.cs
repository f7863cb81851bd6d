using System.Collections.Concurrent;
using System.Globalization;

namespace Reshape.Paths.JsonPath;

/// <summary>A set of Unicode code points, which can be written as a .NET pattern over UTF-16.</summary>
internal sealed class CodePointSet(List<(int First, int Last)> ranges)
{
    private const int LastCodePoint = 0x10FFFF;
    private const int FirstPaired = 0x10000;
    private const int LowBits = 0x3FF;

    // In the order of UnicodeCategory. A pattern cannot name the surrogates.
    private const string CategoryNames = "LuLlLtLmLoMnMcMeNdNlNoZsZlZpCcCf--CoPcPdPsPePiPfPoSmScSkSoCn";

    private static readonly ConcurrentDictionary<string, CodePointSet> Categories = new();

    public List<(int First, int Last)> Ranges => ranges;

    /// <summary>The set for a name such as <c>L</c> or <c>Lu</c>, or null if there is no such category.</summary>
    public static CodePointSet? OfCategory(string name) =>
        name is [>= 'A' and <= 'Z'] or [>= 'A' and <= 'Z', _] && CategoryNames.Contains(name, StringComparison.Ordinal)
            ? Categories.GetOrAdd(name, Gather)
            : null;

    public CodePointSet Complement()
    {
        var (gaps, next) = (new List<(int, int)>(), 0);
        foreach (var (first, last) in ranges.Order().Append((LastCodePoint + 1, 0)))
        {
            if (first > next)
                gaps.Add((next, first - 1));
            next = Math.Max(next, last + 1);
        }

        return new(gaps);
    }

    public string ToPattern(bool withPairs)
    {
        var single = string.Concat(
            Within(0, 0xD7FF).Concat(Within(0xE000, 0xFFFF)).Select(range => Units(range.First, range.Last))
        );
        var pairs = withPairs
            ? Within(FirstPaired, LastCodePoint)
                .SelectMany(range => Pairs(range.First - FirstPaired, range.Last - FirstPaired))
            : [];
        var choices = pairs
            .GroupBy(pair => pair.High, pair => pair.Low)
            .Select(group => $"|[{group.Key}][{string.Concat(group)}]");
        return $"(?:[{(single == "" ? @"^\s\S" : single)}]{string.Concat(choices)})";
    }

    private static CodePointSet Gather(string name)
    {
        var found = new List<(int First, int Last)>();
        for (var point = 0; point <= LastCodePoint; point++)
        {
            if (!CategoryNames.AsSpan(2 * (int)CharUnicodeInfo.GetUnicodeCategory(point)).StartsWith(name))
                continue;
            if (found is [.., var last] && last.Last == point - 1)
                found[^1] = (last.First, point);
            else
                found.Add((point, point));
        }

        return new(found);
    }

    // A range takes up to three pairs of classes: the end of one high surrogate's block, whole blocks, and the start of
    // another.
    private static IEnumerable<(string High, string Low)> Pairs(int first, int last)
    {
        while (first <= last)
        {
            var end =
                (first & LowBits) == 0 && last - first >= LowBits
                    ? ((last + 1) & ~LowBits) - 1
                    : Math.Min(last, first | LowBits);
            yield return (
                Units(0xD800 + (first >> 10), 0xD800 + (end >> 10)),
                Units(0xDC00 + (first & LowBits), 0xDC00 + (end & LowBits))
            );
            first = end + 1;
        }
    }

    private static string Units(int first, int last) => FormattableString.Invariant($@"\u{first:X4}-\u{last:X4}");

    private IEnumerable<(int First, int Last)> Within(int least, int most) =>
        ranges
            .Where(range => range.Last >= least && range.First <= most)
            .Select(range => (Math.Max(range.First, least), Math.Min(range.Last, most)));
}
