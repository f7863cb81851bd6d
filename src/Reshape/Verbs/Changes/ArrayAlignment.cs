namespace Reshape.Verbs.Changes;

/// <summary>
/// Decides which item of an old array became which item of a new one, in time near to linear.
/// Matched items are compared afterwards, so a poor match makes a diff longer but never wrong.
/// </summary>
internal sealed class ArrayAlignment
{
    private readonly ComparedValue _old;
    private readonly ComparedValue _new;

    // The real indexes of the items that are not ignored, or null if nothing is ignored.
    private readonly int[]? _oldSlots;
    private readonly int[]? _newSlots;
    private readonly int _equalAtStart;

    public ArrayAlignment(ComparedValue old, ComparedValue @new, string? by)
    {
        _old = old;
        _new = @new;
        _oldSlots = old.SlotsNotIgnored();
        _newSlots = @new.SlotsNotIgnored();
        OldCount = _oldSlots?.Length ?? old.Count;
        NewCount = _newSlots?.Length ?? @new.Count;

        // Most edits leave both ends alone, so trimming them leaves little to match.
        while (OldCount > 0 && NewCount > 0 && ComparedValue.AreEqual(Old(0), New(0)))
        {
            _equalAtStart++;
            OldCount--;
            NewCount--;
        }

        while (OldCount > 0 && NewCount > 0 && ComparedValue.AreEqual(Old(OldCount - 1), New(NewCount - 1)))
        {
            OldCount--;
            NewCount--;
        }

        if (OldCount == 0 || NewCount == 0)
        {
            Matches = Subsequences.NoMatches(OldCount);
            Staying = Matches;
        }
        else if (by is not null && BothHaveKey(by))
        {
            Matches = MatchByKey(by);
            Staying = Subsequences.Uncrossed(Matches);
        }
        else if (OldCount == 1 && NewCount == 1)
        {
            Matches = [0];
            Staying = Matches;
        }
        else
        {
            (Matches, Staying) = new ContentMatcher(this).Match();
        }
    }

    /// <summary>How many items of the old array come before those that are aligned.</summary>
    public int CountBefore => _equalAtStart == 0 ? 0 : OldSlot(-1) + 1;

    /// <summary>
    /// How many old items are aligned. Counts and indexes here leave out ignored items, and the equal ones at each end.
    /// </summary>
    public int OldCount { get; }

    public int NewCount { get; }

    /// <summary>For each old item, the new item that it became, or -1.</summary>
    public int[] Matches { get; }

    /// <summary>The matches that need no move.</summary>
    public int[] Staying { get; }

    /// <summary>The real index in the old array of an aligned item.</summary>
    public int OldSlot(int index) => _oldSlots?[_equalAtStart + index] ?? _equalAtStart + index;

    /// <summary>The real index in the new array of an aligned item.</summary>
    public int NewSlot(int index) => _newSlots?[_equalAtStart + index] ?? _equalAtStart + index;

    public ComparedValue Old(int index) => _old[OldSlot(index)];

    public ComparedValue New(int index) => _new[NewSlot(index)];

    private bool BothHaveKey(string key) =>
        Enumerable.Range(0, OldCount).Any(i => !Old(i).Value[key].IsNullOrMissing)
        && Enumerable.Range(0, NewCount).Any(j => !New(j).Value[key].IsNullOrMissing);

    private int[] MatchByKey(string key)
    {
        var encoder = new IntegerEncoder<ItemIdentity>();
        return Subsequences.PairInTurn(
            encoder.Encode(OldCount, i => Identify(Old(i))),
            encoder.Encode(NewCount, j => Identify(New(j))),
            encoder.Count
        );

        // An item with no key is known by its content, and ignored parts must not count there.
        ItemIdentity Identify(ComparedValue item) =>
            ItemIdentity.Of(item.Value[key].IsNullOrMissing ? item.WithoutIgnored() : item.Value, key);
    }
}
