namespace Reshape.Verbs.Changes;

/// <summary>
/// Tracks the index of each item while an array is turned into another. Every item of either array has a seat in one
/// fixed row, and an item's index is the number of taken seats before its own, which a Fenwick tree counts.
/// </summary>
internal sealed class ItemPositions
{
    private readonly int[] _counts;
    private readonly int[] _oldSeats;
    private int _first;

    public ItemPositions(ArrayAlignment alignment)
    {
        (_first, _oldSeats) = (alignment.Before, new int[alignment.OldCount]);
        for (int i = 0, j = 0; i < alignment.OldCount || j < alignment.NewCount; )
        {
            var hasOld = i < alignment.OldCount && (alignment.Staying[i] < 0 || alignment.Staying[i] == j);
            var hasNew = !hasOld || alignment.Staying[i] >= 0;
            if (hasOld)
                _oldSeats[i] = Seats.Count;
            Seats.Add((hasOld ? i++ : -1, hasNew ? j++ : -1));
        }

        _counts = new int[Seats.Count + 1];
        for (int i = 0, next = alignment.Before; i < _oldSeats.Length; next = alignment.OldSlot(i++) + 1)
        {
            // Ignored items never leave, so they are counted in with the seat before.
            Add(_oldSeats[i] - 1, alignment.OldSlot(i) - next);
            Add(_oldSeats[i], 1);
        }
    }

    /// <summary>
    /// The old item that starts in each seat and the new one that ends there, or -1. An item that stays has one seat,
    /// and one that moves has two.
    /// </summary>
    public List<(int Old, int New)> Seats { get; } = [];

    public int SeatOfOld(int index) => _oldSeats[index];

    public int IndexOf(int seat)
    {
        var index = _first;
        for (; seat > 0; seat &= seat - 1)
            index += _counts[seat];
        return index;
    }

    /// <summary>Fills a seat, and gives its index.</summary>
    public int Take(int seat) => Add(seat, 1);

    /// <summary>Empties a seat, and gives the index that it had.</summary>
    public int Leave(int seat) => Add(seat, -1);

    private int Add(int seat, int change)
    {
        _first += seat < 0 ? change : 0;
        for (var node = seat + 1; node > 0 && node < _counts.Length; node += node & -node)
            _counts[node] += change;
        return IndexOf(seat);
    }
}
