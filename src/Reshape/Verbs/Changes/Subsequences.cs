namespace Reshape.Verbs.Changes;

/// <summary>
/// Matches the items of two sequences. A matching gives, for each item of the first, its index in the second, or -1.
/// </summary>
internal static class Subsequences
{
    public static int[] NoMatches(int count)
    {
        var matches = new int[count];
        Array.Fill(matches, -1);
        return matches;
    }

    /// <summary>
    /// The longest common subsequence, by Myers's algorithm, or null if it leaves more than
    /// <paramref name="mostEdits"/> items unmatched. It makes at most that many comparisons for each item.
    /// </summary>
    public static int[]? Longest(int firstCount, int secondCount, Func<int, int, bool> areEqual, int mostEdits)
    {
        if (Math.Abs(firstCount - secondCount) > mostEdits)
            return null;
        // rounds[d][r] is how far along the first sequence one can get with d edits, r of them removals.
        var rounds = new List<int[]>();
        for (var edits = 0; edits <= mostEdits; edits++)
        {
            var reach = new int[edits + 1];
            for (var removals = 0; removals <= edits; removals++)
            {
                var (x, shift) = (edits == 0 ? 0 : Step(rounds[^1], removals).Start, edits - (2 * removals));
                while (x < firstCount && x + shift < secondCount && areEqual(x, x + shift))
                    x++;
                if (x >= firstCount && x + shift >= secondCount)
                    return Retrace(rounds, removals, firstCount);
                reach[removals] = x;
            }

            rounds.Add(reach);
        }

        return null;
    }

    /// <summary>
    /// Matches the first occurrence of each number with its first occurrence on the other side, the second with the
    /// second, and so on. Matches may cross.
    /// </summary>
    public static int[] PairInTurn(int[] first, int[] second, int distinct)
    {
        int[] upcoming = NoMatches(distinct),
            following = new int[second.Length],
            matches = new int[first.Length];
        for (var j = second.Length - 1; j >= 0; j--)
            (following[j], upcoming[second[j]]) = (upcoming[second[j]], j);
        for (var i = 0; i < first.Length; i++)
        {
            matches[i] = upcoming[first[i]];
            if (matches[i] >= 0)
                upcoming[first[i]] = following[matches[i]];
        }

        return matches;
    }

    /// <summary>
    /// Keeps as many matches as can be kept without two crossing: the longest increasing subsequence.
    /// </summary>
    public static int[] Uncrossed(int[] matches)
    {
        List<int> ends = [],
            endIndexes = [];
        var previous = new int[matches.Length];
        for (var i = 0; i < matches.Length; i++)
        {
            if (matches[i] < 0)
                continue;
            var length = ~ends.BinarySearch(matches[i]);
            previous[i] = length == 0 ? -1 : endIndexes[length - 1];
            if (length == ends.Count)
            {
                ends.Add(0);
                endIndexes.Add(0);
            }

            (ends[length], endIndexes[length]) = (matches[i], i);
        }

        var kept = NoMatches(matches.Length);
        for (var i = ends.Count == 0 ? -1 : endIndexes[^1]; i >= 0; i = previous[i])
            kept[i] = matches[i];
        return kept;
    }

    /// <summary>The same matching, seen from the second sequence.</summary>
    public static int[] Inverse(int[] matches, int secondCount)
    {
        var inverse = NoMatches(secondCount);
        for (var i = 0; i < matches.Length; i++)
        {
            if (matches[i] >= 0)
                inverse[matches[i]] = i;
        }

        return inverse;
    }

    /// <summary>The runs of unmatched items that face each other in a matching with no crossings.</summary>
    public static List<(int First, int FirstCount, int Second, int SecondCount)> Gaps(int[] matches, int secondCount)
    {
        var gaps = new List<(int, int, int, int)>();
        for (int i = 0, first = 0, second = 0; i <= matches.Length; i++)
        {
            var j = i < matches.Length ? matches[i] : secondCount;
            if (j < 0)
                continue;
            if (i > first || j > second)
                gaps.Add((first, i - first, second, j - second));
            (first, second) = (i + 1, j + 1);
        }

        return gaps;
    }

    // One more edit is an insertion or a removal, whichever gets further.
    private static (int Start, int RemovalsBefore) Step(int[] before, int removals) =>
        removals == 0 || (removals < before.Length && before[removals - 1] < before[removals])
            ? (before[removals], removals)
            : (before[removals - 1] + 1, removals - 1);

    private static int[] Retrace(List<int[]> rounds, int removals, int firstCount)
    {
        var matches = NoMatches(firstCount);
        var end = firstCount;
        for (var edits = rounds.Count; edits >= 0; edits--)
        {
            var (start, before) = edits == 0 ? (0, 0) : Step(rounds[edits - 1], removals);
            for (var x = start; x < end; x++)
                matches[x] = x + edits - (2 * removals);
            (end, removals) = (edits == 0 ? 0 : rounds[edits - 1][before], before);
        }

        return matches;
    }
}
