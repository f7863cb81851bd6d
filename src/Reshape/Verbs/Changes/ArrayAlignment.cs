namespace Reshape.Verbs.Changes;

/// <summary>
/// Decides which item of an old array became which item of a new one, in time near to linear.
/// Matched items are compared afterwards, so a poor match makes a diff longer but never wrong.
/// </summary>
internal sealed class ArrayAlignment
{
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
        else if (OldCount == 1 && NewCount == 1)
            Matches = Staying = [0];
        else
            (Matches, Staying) = new ContentMatcher(this).Match();
    }

    /// <summary>How many items of the old array come before those that are aligned.</summary>
    public int Before => _start == 0 ? 0 : OldSlot(-1) + 1;

    /// <summary>
    /// How many old items are aligned. Counts and indexes here leave out ignored items, and the equal ones at each end.
    /// </summary>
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
        Enumerable.Range(0, OldCount).Any(i => !Old(i).Value[key].IsNullOrMissing)
        && Enumerable.Range(0, NewCount).Any(j => !New(j).Value[key].IsNullOrMissing);

    private int[] MatchByKey(string key)
    {
        var numbers = new Numbering<ItemIdentity>();
        return Subsequences.PairInTurn(
            numbers.Of(OldCount, i => Identify(Old(i))),
            numbers.Of(NewCount, j => Identify(New(j))),
            numbers.Count
        );

        ItemIdentity Identify(Side item) =>
            ItemIdentity.Of(item.Value[key].IsNullOrMissing ? item.Visible() : item.Value, key);
    }
}
