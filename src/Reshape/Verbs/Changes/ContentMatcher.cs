using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Matches items that have no key: first the longest run of equal ones, then equal containers that moved, and last
/// those that face each other, as edits.
/// </summary>
internal sealed class ContentMatcher(ArrayAlignment items)
{
    // So few edits are sought by comparing items, which does not open shared ones. Hashing would.
    private const int FewEdits = 16;
    private const int ManyEdits = 1000;
    private const int MostPairsToWeigh = 256;

    /// <summary>Gives all the matches, and those that need no move.</summary>
    public (int[] Matches, int[] Staying) Match()
    {
        var (matches, staying) = MatchByComparing() ?? MatchByHash();
        var sources = Subsequences.Inverse(matches, items.NewCount);
        var gaps = Subsequences
            .Gaps(staying, items.NewCount)
            .ConvertAll(gap =>
                (
                    Old: Unmatched(matches, gap.First, gap.FirstCount),
                    New: Unmatched(sources, gap.Second, gap.SecondCount)
                )
            );

        // Among repeated values, the longest common run can shift items that were only changed in place.
        var edits =
            gaps.Sum(gap => Math.Max(gap.Old.Length, gap.New.Length))
            + matches.Where((j, i) => j != staying[i]).Count();
        if (DifferInPlaceAtMost(edits - Math.Abs(items.OldCount - items.NewCount) - 1))
        {
            int[] inPlace = [.. Enumerable.Range(0, items.OldCount).Select(i => i < items.NewCount ? i : -1)];
            return (inPlace, inPlace);
        }

        foreach (var (i, j) in gaps.SelectMany(gap => PairEdited(gap.Old, gap.New)))
            matches[i] = staying[i] = j;
        return (matches, staying);
    }

    private (int[] Matches, int[] Staying)? MatchByComparing()
    {
        if (Subsequences.Longest(items.OldCount, items.NewCount, AreEqual, FewEdits) is not { } staying)
            return null;
        int[] matches = [.. staying];
        var (left, arrived) = MayHaveMoved(staying);
        foreach (var j in arrived)
        {
            if (Array.FindIndex(left, i => matches[i] < 0 && AreEqual(i, j)) is >= 0 and var found)
                matches[left[found]] = j;
        }

        return (matches, staying);
    }

    private (int[] Matches, int[] Staying) MatchByHash()
    {
        var numbers = new Numbering<ulong>();
        int[] old = numbers.Of(items.OldCount, i => Hashing.Of(items.Old(i).Visible())),
            @new = numbers.Of(items.NewCount, j => Hashing.Of(items.New(j).Visible()));

        // Items that only one side has cannot match, so they need not use up the allowance of edits.
        var staying = Subsequences.NoMatches(items.OldCount);
        MatchAmong(staying, Shared(old, @new, numbers.Count), Shared(@new, old, numbers.Count), (first, second) =>
            Subsequences.Longest(first.Length, second.Length, (i, j) => first[i] == second[j], ManyEdits)
            ?? Subsequences.Uncrossed(Subsequences.PairInTurn(first, second, numbers.Count))
        );
        int[] matches = [.. staying];
        var (left, arrived) = MayHaveMoved(staying);
        MatchAmong(matches, left, arrived, (first, second) => Subsequences.PairInTurn(first, second, numbers.Count));
        return (matches, staying);

        void MatchAmong(int[] result, int[] olds, int[] news, Func<int[], int[], int[]> match)
        {
            var found = match(Array.ConvertAll(olds, i => old[i]), Array.ConvertAll(news, j => @new[j]));
            for (var i = 0; i < found.Length; i++)
                result[olds[i]] = found[i] < 0 ? -1 : news[found[i]];
        }
    }

    // A scalar is as short to write again as to move, and reads better so.
    private (int[] Old, int[] New) MayHaveMoved(int[] staying) =>
        (
            Array.FindAll(Unmatched(staying, 0, items.OldCount), i => items.Old(i).Value.IsContainer),
            Array.FindAll(Unmatched(Subsequences.Inverse(staying, items.NewCount), 0, items.NewCount), j =>
                items.New(j).Value.IsContainer
            )
        );

    private bool AreEqual(int i, int j) => Side.AreEqual(items.Old(i), items.New(j));

    private bool DifferInPlaceAtMost(int most)
    {
        for (var i = 0; i < Math.Min(items.OldCount, items.NewCount) && most >= 0; i++)
            most -= AreEqual(i, i) ? 0 : 1;
        return most >= 0;
    }

    // Where one side has more items, those most alike are paired.
    private List<(int Old, int New)> PairEdited(int[] old, int[] @new)
    {
        if ((long)old.Length * @new.Length is 0 or 1 or > MostPairsToWeigh)
            return [.. old.Zip(@new)];
        var best = new long[old.Length + 1, @new.Length + 1];
        for (var i = old.Length - 1; i >= 0; i--)
        {
            for (var j = @new.Length - 1; j >= 0; j--)
                best[i, j] = Math.Max(Pairing(i, j), Math.Max(best[i + 1, j], best[i, j + 1]));
        }

        var pairs = new List<(int, int)>();
        for (int i = 0, j = 0; i < old.Length && j < @new.Length; )
        {
            if (best[i, j] == Pairing(i, j))
                pairs.Add((old[i++], @new[j++]));
            else if (best[i, j] == best[i + 1, j])
                i++;
            else
                j++;
        }

        return pairs;

        long Pairing(int i, int j) => best[i + 1, j + 1] + 1 + Likeness(items.Old(old[i]), items.New(@new[j]));
    }

    private static int Likeness(Side a, Side b)
    {
        if (!a.Value.IsContainer || a.Value.Form != b.Value.Form)
            return 0;
        var equal = 0;
        foreach (var (_, left, right) in new ChildPairs(a.Value, b.Value))
            equal += Side.AreEqual(a[left], b[right]) ? 1 : 0;
        return equal;
    }

    private static int[] Unmatched(int[] matches, int start, int count) =>
        [.. Enumerable.Range(start, count).Where(i => matches[i] < 0)];

    private static int[] Shared(int[] numbers, int[] others, int distinct)
    {
        var present = new bool[distinct];
        foreach (var number in others)
            present[number] = true;
        return [.. Enumerable.Range(0, numbers.Length).Where(i => present[numbers[i]])];
    }
}
