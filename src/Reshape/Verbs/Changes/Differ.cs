using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Lists the differences between two values, in an order in which they can be applied.</summary>
internal sealed class Differ(string? by)
{
    private readonly List<Difference> _found = [];

    public static List<Difference> Compare(Side old, Side @new, string? by)
    {
        var differ = new Differ(by);
        if (MayDiffer(old, @new))
            differ.Visit(old, @new, null);
        return differ._found;
    }

    // Asked before a place is made, so that equal children cost no allocation.
    private static bool MayDiffer(Side old, Side @new) =>
        !Side.AreSettled(old, @new) && (old.Value.IsContainer || !Equality.AreEqual(old.Value, @new.Value));

    private void Visit(Side old, Side @new, Trail? place)
    {
        StackGuard.Check();
        if (old.Value.IsObject && @new.Value.IsObject)
        {
            foreach (var (key, left, right) in new ChildPairs(old.Value, @new.Value))
            {
                if (MayDiffer(old[left], @new[right]))
                    Visit(old[left], @new[right], new(place, key, key, key));
            }
        }
        else if (old.Value.IsArray && @new.Value.IsArray)
        {
            VisitItems(new ArrayAlignment(old, @new, by), place);
        }
        else
        {
            var kind =
                old.Value.IsMissing ? DifferenceKind.Added
                : @new.Value.IsMissing ? DifferenceKind.Removed
                : DifferenceKind.Changed;
            _found.Add(new(kind, place, old.Value, @new.Value));
        }
    }

    private void VisitItems(ArrayAlignment items, Trail? array)
    {
        if (items.OldCount == 0 && items.NewCount == 0)
            return;
        var positions = new ItemPositions(items);
        var sources = Subsequences.Inverse(items.Matches, items.NewCount);
        for (var seat = 0; seat < positions.Seats.Count; seat++)
        {
            var (i, j) = positions.Seats[seat];
            if (j < 0)
            {
                if (items.Matches[i] < 0)
                    Visit(items.Old(i), default, At(i, positions.Leave(seat), -1));
            }
            else if (sources[j] < 0)
            {
                Visit(default, items.New(j), At(-1, positions.Take(seat), j));
            }
            else
            {
                Side old = items.Old(sources[j]),
                    @new = items.New(j);
                if (i < 0)
                {
                    var origin = At(sources[j], positions.Leave(positions.SeatOfOld(sources[j])), j);
                    _found.Add(
                        new(
                            DifferenceKind.Moved,
                            At(sources[j], positions.Take(seat), j),
                            old.Value,
                            @new.Value,
                            origin
                        )
                    );
                }

                if (MayDiffer(old, @new))
                    Visit(old, @new, At(sources[j], positions.IndexOf(seat), j));
            }
        }

        Trail At(int old, int now, int @new) =>
            new(array, old < 0 ? now : items.OldSlot(old), now, @new < 0 ? now : items.NewSlot(@new));
    }
}
