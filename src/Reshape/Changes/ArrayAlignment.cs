using Reshape.Values;

namespace Reshape.Changes;

/// <summary>
/// Decides which item of an old array became which item of a new one, in time near to linear.
/// Matched items are compared afterwards, so a poor match makes a diff longer but never wrong.
/// </summary>
internal sealed class ArrayAlignment
{
    // So few edits are sought by comparing items, which does not open shared ones. Hashing would.
    private const int FewEdits = 16;
    private const int ManyEdits = 1000;
    private const int MostPairsToWeigh = 256;

    private readonly Side _old;
    private readonly Side _new;
    private readonly int[]? _oldSlots;
    private readonly int[]? _newSlots;
    private readonly int _start;

    public ArrayAlignment(Side old, Side @new, string? by)
    {
        (_old, _new, _oldSlots, _newSlots) = (old, @new, old.VisibleSlots(), @new.VisibleSlots());
        (OldCount, NewCount) = (_oldSlots?.Length ?? old.Count, _newSlots?.Length ?? @new.Count);
        while (OldCount > 0 && NewCount > 0 && Side.AreEqual(Old(0), New(0)))
            (_start, OldCount, NewCount) = (_start + 1, OldCount - 1, NewCount - 1);
        while (OldCount > 0 && NewCount > 0 && Side.AreEqual(Old(OldCount - 1), New(NewCount - 1)))
            (OldCount, NewCount) = (OldCount - 1, NewCount - 1);
        if (OldCount == 0 || NewCount == 0)
            Matches = Staying = Subsequences.NoMatches(OldCount);
        else if (by is not null && HasKey(by))
            Staying = Subsequences.Uncrossed(Matches = MatchByKey(by));
        else
            Matches = Staying = MatchByContent();
    }

    /// <summary>How many items of the old array come before those that are aligned.</summary>
    public int Before => _start == 0 ? 0 : OldSlot(-1) + 1;

    /// <summary>How many old items are aligned. Counts and indexes here leave out ignored items, and the equal ones at each end.</summary>
    public int OldCount { get; }

    public int NewCount { get; }

    /// <summary>For each old item, the new item that it became, or -1.</summary>
    public int[] Matches { get; }

    /// <summary>The matches that need no move.</summary>
    public int[] Staying { get; }

    public int OldSlot(int index) => _oldSlots?[_start + index] ?? _start + index;

    public int NewSlot(int index) => _newSlots?[_start + index] ?? _start + index;

    public Side Old(int index) => _old[OldSlot(index)];

    public Side New(int index) => _new[NewSlot(index)];

    private bool HasKey(string key) =>
        Enumerable.Range(0, OldCount).Any(i => !Old(i).Value[key].IsNullOrMissing) && Enumerable.Range(0, NewCount).Any(j => !New(j).Value[key].IsNullOrMissing);

    private int[] MatchByKey(string key)
    {
        var numbers = new Numbering<ItemIdentity>();
        return Subsequences.PairInTurn(numbers.Of(OldCount, i => Identify(Old(i))), numbers.Of(NewCount, j => Identify(New(j))), numbers.Count);

        ItemIdentity Identify(Side item) => ItemIdentity.Of(item.Value[key].IsNullOrMissing ? item.Visible() : item.Value, key);
    }

    private int[] MatchByContent()
    {
        if (OldCount == 1 && NewCount == 1)
            return [0];
        var matches = Subsequences.Longest(OldCount, NewCount, (i, j) => Side.AreEqual(Old(i), New(j)), FewEdits) ?? MatchByHash();
        var gaps = Subsequences.Gaps(matches, NewCount);
        // Among repeated values, the longest common run can shift items that were only changed in place.
        var edits = gaps.Sum(gap => Math.Max(gap.FirstCount, gap.SecondCount));
        if (DifferInPlaceAtMost(edits - Math.Abs(OldCount - NewCount) - 1))
            return [.. Enumerable.Range(0, OldCount).Select(i => i < NewCount ? i : -1)];
        foreach (var (i, oldCount, j, newCount) in gaps)
            MatchEdited(matches, i, oldCount, j, newCount);
        return matches;
    }

    private int[] MatchByHash()
    {
        var numbers = new Numbering<ulong>();
        int[] old = numbers.Of(OldCount, i => Hashing.Of(Old(i).Visible())), @new = numbers.Of(NewCount, j => Hashing.Of(New(j).Visible()));
        // Items that only one side has cannot match, so they need not use up the allowance of edits.
        int[] oldShared = Shared(old, @new, numbers.Count), newShared = Shared(@new, old, numbers.Count);
        int[] first = Array.ConvertAll(oldShared, i => old[i]), second = Array.ConvertAll(newShared, j => @new[j]);
        var common = Subsequences.Longest(first.Length, second.Length, (i, j) => first[i] == second[j], ManyEdits)
            ?? Subsequences.Uncrossed(Subsequences.PairInTurn(first, second, numbers.Count));
        var matches = Subsequences.NoMatches(OldCount);
        for (var i = 0; i < common.Length; i++)
            matches[oldShared[i]] = common[i] < 0 ? -1 : newShared[common[i]];
        return matches;
    }

    private static int[] Shared(int[] numbers, int[] others, int distinct)
    {
        var present = new bool[distinct];
        foreach (var number in others)
            present[number] = true;
        return [.. Enumerable.Range(0, numbers.Length).Where(i => present[numbers[i]])];
    }

    private bool DifferInPlaceAtMost(int most)
    {
        for (var i = 0; i < Math.Min(OldCount, NewCount) && most >= 0; i++)
            most -= Side.AreEqual(Old(i), New(i)) ? 0 : 1;
        return most >= 0;
    }

    // Items that face each other between two equal ones are taken as edits. Where one side has more, those most alike are matched.
    private void MatchEdited(int[] matches, int old, int oldCount, int @new, int newCount)
    {
        if (oldCount == 0 || newCount == 0 || (long)oldCount * newCount > MostPairsToWeigh)
        {
            for (var k = 0; k < Math.Min(oldCount, newCount); k++)
                matches[old + k] = @new + k;
            return;
        }

        var best = new long[oldCount + 1, newCount + 1];
        for (var i = oldCount - 1; i >= 0; i--)
        {
            for (var j = newCount - 1; j >= 0; j--)
                best[i, j] = Math.Max(best[i + 1, j + 1] + 1 + Likeness(Old(old + i), New(@new + j)), Math.Max(best[i + 1, j], best[i, j + 1]));
        }

        for (int i = 0, j = 0; i < oldCount && j < newCount;)
        {
            if (best[i, j] == best[i + 1, j + 1] + 1 + Likeness(Old(old + i), New(@new + j)))
                matches[old + i++] = @new + j++;
            else if (best[i, j] == best[i + 1, j])
                i++;
            else
                j++;
        }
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
}
