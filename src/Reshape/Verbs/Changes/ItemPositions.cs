namespace Reshape.Verbs.Changes;

/// <summary>
/// Tracks the index of each item while an array is turned into another. Every item of either array has a seat in one
/// fixed row, and an item's index is the number of taken seats before its own, which a Fenwick tree counts.
/// </summary>
/// <example>
/// From <c>[a, b]</c> to <c>[b, c]</c> the seats are <c>a b c</c>. At first <c>b</c> has index 1. Once <c>a</c> has
/// left its seat, <c>b</c> has index 0, and <c>c</c> takes its seat at index 1.
/// </example>
internal sealed class ItemPositions
{
    // Node n holds the number of items in the (n & -n) seats that end with seat n - 1.
    private readonly int[] _tree;
    private readonly int[] _oldSeats;
    private int _countBeforeSeats;

    public ItemPositions(ArrayAlignment alignment)
    {
        _countBeforeSeats = alignment.CountBefore;
        _oldSeats = new int[alignment.OldCount];
        LayOutSeats(alignment);
        _tree = new int[Seats.Count + 1];

        var nextSlot = alignment.CountBefore;
        for (var i = 0; i < _oldSeats.Length; i++)
        {
            // Ignored items never leave, so they are counted in with the seat before.
            var slot = alignment.OldSlot(i);
            var ignoredBefore = slot - nextSlot;
            Add(_oldSeats[i] - 1, ignoredBefore);
            Add(_oldSeats[i], 1);
            nextSlot = slot + 1;
        }
    }

    /// <summary>
    /// The old item that starts in each seat and the new one that ends there, or -1. An item that stays has one seat,
    /// and one that moves has two.
    /// </summary>
    public List<(int Old, int New)> Seats { get; } = [];

    public int SeatOfOld(int index) => _oldSeats[index];

    /// <summary>The index that the item in a seat has now.</summary>
    public int IndexOf(int seat)
    {
        var index = _countBeforeSeats;
        // Clearing the lowest bit steps to the node for the seats before this node's.
        for (var node = seat; node > 0; node &= node - 1)
            index += _tree[node];
        return index;
    }

    /// <summary>Fills a seat, and gives its index.</summary>
    public int Take(int seat) => Add(seat, 1);

    /// <summary>Empties a seat, and gives the index that it had.</summary>
    public int Leave(int seat) => Add(seat, -1);

    // Between two items that stay, the old items that leave come first, and then the new ones that arrive.
    private void LayOutSeats(ArrayAlignment alignment)
    {
        var i = 0;
        var j = 0;
        while (i < alignment.OldCount || j < alignment.NewCount)
        {
            var leaves = i < alignment.OldCount && alignment.Staying[i] < 0;
            var stays = i < alignment.OldCount && alignment.Staying[i] == j;
            var oldIndex = -1;
            var newIndex = -1;
            if (leaves || stays)
            {
                _oldSeats[i] = Seats.Count;
                oldIndex = i++;
            }

            if (!leaves)
                newIndex = j++;
            Seats.Add((oldIndex, newIndex));
        }
    }

    /// <summary>Changes the number of items in a seat, and gives its index. Seat -1 is all that comes before.</summary>
    private int Add(int seat, int change)
    {
        if (seat < 0)
            _countBeforeSeats += change;
        // Adding the lowest bit steps to the next node that covers this seat.
        for (var node = seat + 1; node > 0 && node < _tree.Length; node += node & -node)
            _tree[node] += change;
        return IndexOf(seat);
    }
}
