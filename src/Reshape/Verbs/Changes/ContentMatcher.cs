using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Matches the items of two arrays by their content, where no key identifies them. It takes the longest common
/// subsequence first, then equal containers that moved. What is left in the same gap is paired up as edited items.
/// </summary>
/// <remarks>Throughout, <c>i</c> is the index of an old item and <c>j</c> that of a new one.</remarks>
internal sealed class ContentMatcher(ArrayAlignment items)
{
    // Comparing is tried before hashing: it need not look inside an item that both arrays share, and hashing must.
    private const int MostEditsByComparing = 16;
    private const int MostEditsByHash = 1000;
    private const int MostPairsToWeigh = 256;

    /// <summary>Gives all the matches, and those that need no move.</summary>
    public (int[] Matches, int[] Staying) Match()
    {
        var (matches, staying) = MatchByComparing() ?? MatchByHash();
        var gaps = UnmatchedInGaps(matches, staying);

        // Among repeated values, the longest common subsequence can shift items that were only changed in place.
        // So items are matched by position instead, if that takes fewer edits.
        var editsInGaps = gaps.Sum(gap => Math.Max(gap.Old.Length, gap.New.Length));
        var moves = matches.Where((j, i) => j != staying[i]).Count();
        var editsForLength = Math.Abs(items.OldCount - items.NewCount);
        if (DifferInPlaceAtMost(editsInGaps + moves - editsForLength - 1))
        {
            int[] inPlace = [.. Enumerable.Range(0, items.OldCount).Select(i => i < items.NewCount ? i : -1)];
            return (inPlace, inPlace);
        }

        foreach (var (i, j) in gaps.SelectMany(gap => PairEdited(gap.Old, gap.New)))
        {
            matches[i] = j;
            staying[i] = j;
        }

        return (matches, staying);
    }

    /// <summary>For each gap between the items that stay, the old and new items in it that have no match.</summary>
    private List<(int[] Old, int[] New)> UnmatchedInGaps(int[] matches, int[] staying)
    {
        var sources = Subsequences.Inverse(matches, items.NewCount);
        var gaps = Subsequences.Gaps(staying, items.NewCount);
        return gaps.ConvertAll(gap =>
            (Unmatched(matches, gap.First, gap.FirstCount), Unmatched(sources, gap.Second, gap.SecondCount))
        );
    }

    /// <summary>Gives null if the arrays differ by too many edits.</summary>
    private (int[] Matches, int[] Staying)? MatchByComparing()
    {
        var staying = Subsequences.Longest(items.OldCount, items.NewCount, AreEqual, MostEditsByComparing);
        if (staying is null)
            return null;
        int[] matches = [.. staying];
        var (departed, arrived) = MayHaveMoved(staying);
        foreach (var j in arrived)
        {
            var found = Array.FindIndex(departed, i => matches[i] < 0 && AreEqual(i, j));
            if (found >= 0)
                matches[departed[found]] = j;
        }

        return (matches, staying);
    }

    private (int[] Matches, int[] Staying) MatchByHash()
    {
        var encoder = new IntegerEncoder<ulong>();
        var oldCodes = encoder.Encode(items.OldCount, i => Hashing.Of(items.Old(i).WithoutIgnored()));
        var newCodes = encoder.Encode(items.NewCount, j => Hashing.Of(items.New(j).WithoutIgnored()));

        // Items that only one side has cannot match, so they need not use up the allowance of edits.
        var oldInBoth = IndexesAlsoIn(oldCodes, newCodes, encoder.Count);
        var newInBoth = IndexesAlsoIn(newCodes, oldCodes, encoder.Count);
        var staying = Subsequences.NoMatches(items.OldCount);
        MatchAmong(staying, oldInBoth, newInBoth, InOrder);

        int[] matches = [.. staying];
        var (departed, arrived) = MayHaveMoved(staying);
        MatchAmong(matches, departed, arrived, InAnyOrder);
        return (matches, staying);

        // Past the allowance, a quicker method takes over, which may find fewer matches.
        int[] InOrder(int[] first, int[] second) =>
            Subsequences.Longest(first.Length, second.Length, (i, j) => first[i] == second[j], MostEditsByHash)
            ?? Subsequences.Uncrossed(InAnyOrder(first, second));

        int[] InAnyOrder(int[] first, int[] second) => Subsequences.PairInTurn(first, second, encoder.Count);

        // Matches the codes of just these items, and writes the matches with the indexes of the whole arrays.
        void MatchAmong(int[] result, int[] olds, int[] news, Func<int[], int[], int[]> match)
        {
            var found = match(Array.ConvertAll(olds, i => oldCodes[i]), Array.ConvertAll(news, j => newCodes[j]));
            for (var i = 0; i < found.Length; i++)
                result[olds[i]] = found[i] < 0 ? -1 : news[found[i]];
        }
    }

    /// <summary>
    /// The containers that do not stay. A scalar never moves: removing and adding it is as short, and easier to read.
    /// </summary>
    private (int[] Old, int[] New) MayHaveMoved(int[] staying)
    {
        var old = Unmatched(staying, 0, items.OldCount);
        var @new = Unmatched(Subsequences.Inverse(staying, items.NewCount), 0, items.NewCount);
        return (
            Array.FindAll(old, i => items.Old(i).Value.IsContainer),
            Array.FindAll(@new, j => items.New(j).Value.IsContainer)
        );
    }

    private bool AreEqual(int i, int j) => ComparedValue.AreEqual(items.Old(i), items.New(j));

    /// <summary>Whether at most so many items differ from the item at the same index on the other side.</summary>
    private bool DifferInPlaceAtMost(int most)
    {
        var different = 0;
        for (var i = 0; i < Math.Min(items.OldCount, items.NewCount) && different <= most; i++)
        {
            if (!AreEqual(i, i))
                different++;
        }

        return different <= most;
    }

    /// <summary>Pairs the items of one gap, keeping their order and preferring those that are most alike.</summary>
    private List<(int Old, int New)> PairEdited(int[] old, int[] @new)
    {
        var possiblePairs = (long)old.Length * @new.Length;
        if (possiblePairs is <= 1 or > MostPairsToWeigh)
            return [.. old.Zip(@new)];

        // best[i, j] is the highest score for pairing old[i..] with new[j..].
        var best = new long[old.Length + 1, @new.Length + 1];
        for (var i = old.Length - 1; i >= 0; i--)
        {
            for (var j = @new.Length - 1; j >= 0; j--)
                best[i, j] = Math.Max(ScoreIfPaired(i, j), Math.Max(best[i + 1, j], best[i, j + 1]));
        }

        var pairs = new List<(int, int)>();
        for (int i = 0, j = 0; i < old.Length && j < @new.Length; )
        {
            if (best[i, j] == ScoreIfPaired(i, j))
            {
                pairs.Add((old[i], @new[j]));
                i++;
                j++;
            }
            else if (best[i, j] == best[i + 1, j])
            {
                i++;
            }
            else
            {
                j++;
            }
        }

        return pairs;

        // A pair scores 1, and 1 more for each child that is equal in the two.
        long ScoreIfPaired(int i, int j) =>
            best[i + 1, j + 1] + 1 + CountEqualChildren(items.Old(old[i]), items.New(@new[j]));
    }

    private static int CountEqualChildren(ComparedValue a, ComparedValue b)
    {
        if (!a.Value.IsContainer || a.Value.Form != b.Value.Form)
            return 0;
        var equal = 0;
        foreach (var (_, left, right) in new ChildPairs(a.Value, b.Value))
        {
            if (ComparedValue.AreEqual(a[left], b[right]))
                equal++;
        }

        return equal;
    }

    private static int[] Unmatched(int[] matches, int start, int count) =>
        [.. Enumerable.Range(start, count).Where(i => matches[i] < 0)];

    /// <summary>The indexes of the codes that also occur among the others.</summary>
    private static int[] IndexesAlsoIn(int[] codes, int[] others, int distinct)
    {
        var isInOthers = new bool[distinct];
        foreach (var code in others)
            isInOthers[code] = true;
        return [.. Enumerable.Range(0, codes.Length).Where(i => isInOthers[codes[i]])];
    }
}
