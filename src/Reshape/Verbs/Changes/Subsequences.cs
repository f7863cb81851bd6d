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
            var furthest = new int[edits + 1];
            for (var removals = 0; removals <= edits; removals++)
            {
                // Item x of the first sequence faces item x + shift of the second: insertions less removals.
                var shift = edits - (2 * removals);
                var x = edits == 0 ? 0 : BestEdit(rounds[^1], removals).Start;
                while (x < firstCount && x + shift < secondCount && areEqual(x, x + shift))
                    x++;
                if (x >= firstCount && x + shift >= secondCount)
                    return Retrace(rounds, removals, firstCount);
                furthest[removals] = x;
            }

            rounds.Add(furthest);
        }

        return null;
    }

    /// <summary>
    /// Matches the first occurrence of each number with its first occurrence on the other side, the second with the
    /// second, and so on. Matches may cross. Every number is less than <paramref name="distinct"/>.
    /// </summary>
    public static int[] PairInTurn(int[] first, int[] second, int distinct)
    {
        // A linked list for each number: where it first stands unmatched in the second sequence, and where next.
        var firstUnmatched = NoMatches(distinct);
        var nextOccurrence = new int[second.Length];
        for (var j = second.Length - 1; j >= 0; j--)
        {
            nextOccurrence[j] = firstUnmatched[second[j]];
            firstUnmatched[second[j]] = j;
        }

        var matches = new int[first.Length];
        for (var i = 0; i < first.Length; i++)
        {
            var j = firstUnmatched[first[i]];
            matches[i] = j;
            if (j >= 0)
                firstUnmatched[first[i]] = nextOccurrence[j];
        }

        return matches;
    }

    /// <summary>
    /// Keeps as many matches as can be kept without two crossing: the longest increasing subsequence.
    /// </summary>
    public static int[] Uncrossed(int[] matches)
    {
        // ends[n] is the lowest match that ends an increasing subsequence of n + 1 matches, and endIndexes[n] is where
        // it stands. previous links each match to the one before it in its subsequence.
        var ends = new List<int>();
        var endIndexes = new List<int>();
        var previous = new int[matches.Length];
        for (var i = 0; i < matches.Length; i++)
        {
            if (matches[i] < 0)
                continue;
            // No match occurs twice, so the search always fails, and gives the complement of where this one belongs.
            var length = ~ends.BinarySearch(matches[i]);
            previous[i] = length == 0 ? -1 : endIndexes[length - 1];
            if (length == ends.Count)
            {
                ends.Add(0);
                endIndexes.Add(0);
            }

            ends[length] = matches[i];
            endIndexes[length] = i;
        }

        var kept = NoMatches(matches.Length);
        var last = ends.Count == 0 ? -1 : endIndexes[^1];
        for (var i = last; i >= 0; i = previous[i])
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
        var first = 0;
        var second = 0;
        for (var i = 0; i <= matches.Length; i++)
        {
            // The two ends count as one more match, which closes the last gap.
            var j = i < matches.Length ? matches[i] : secondCount;
            if (j < 0)
                continue;
            if (i > first || j > second)
                gaps.Add((first, i - first, second, j - second));
            first = i + 1;
            second = j + 1;
        }

        return gaps;
    }

    /// <summary>
    /// Extends the round before by an insertion or a removal, whichever gets further. It gives the position in the
    /// first sequence after that edit, and the number of removals before it.
    /// </summary>
    private static (int Start, int RemovalsBefore) BestEdit(int[] before, int removals)
    {
        var canInsert = removals < before.Length;
        var inserts = removals == 0 || (canInsert && before[removals - 1] < before[removals]);
        return inserts ? (before[removals], removals) : (before[removals - 1] + 1, removals - 1);
    }

    /// <summary>Walks back through the rounds, and matches the equal items that follow each edit.</summary>
    private static int[] Retrace(List<int[]> rounds, int removals, int firstCount)
    {
        var matches = NoMatches(firstCount);
        var end = firstCount;
        for (var edits = rounds.Count; edits >= 0; edits--)
        {
            var (start, removalsBefore) = edits == 0 ? (0, 0) : BestEdit(rounds[edits - 1], removals);
            var shift = edits - (2 * removals);
            for (var x = start; x < end; x++)
                matches[x] = x + shift;
            if (edits > 0)
                end = rounds[edits - 1][removalsBefore];
            removals = removalsBefore;
        }

        return matches;
    }
}
