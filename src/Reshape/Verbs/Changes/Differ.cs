using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Lists the differences between two values, in an order in which they can be applied.</summary>
internal sealed class Differ(string? by)
{
    private readonly List<Difference> _found = [];

    public static List<Difference> Compare(ComparedValue old, ComparedValue @new, string? by)
    {
        var differ = new Differ(by);
        if (MayDiffer(old, @new))
            differ.Visit(old, @new, place: null);
        return differ._found;
    }

    // Asked before a place is made, so equal children cost no allocation.
    private static bool MayDiffer(ComparedValue old, ComparedValue @new) =>
        !ComparedValue.CanSkip(old, @new) && (old.Value.IsContainer || !Equality.MeanTheSame(old.Value, @new.Value));

    private void Visit(ComparedValue old, ComparedValue @new, DiffPlace? place)
    {
        StackGuard.Check();
        var hasSameTag = Marks.TagOf(old.Value) == Marks.TagOf(@new.Value);
        if (hasSameTag && old.Value.IsObject && @new.Value.IsObject)
        {
            foreach (var (key, left, right) in new ChildPairs(old.Value, @new.Value))
            {
                if (MayDiffer(old[left], @new[right]))
                    Visit(old[left], @new[right], new(place, key, key, key));
            }
        }
        else if (hasSameTag && old.Value.IsArray && @new.Value.IsArray)
        {
            VisitItems(new ArrayAlignment(old, @new, by), place);
        }
        else
        {
            _found.Add(new(KindOf(old.Value, @new.Value), place, old.Value, @new.Value));
        }
    }

    private static DifferenceKind KindOf(Value old, Value @new)
    {
        if (old.IsMissing)
            return DifferenceKind.Added;
        return @new.IsMissing ? DifferenceKind.Removed : DifferenceKind.Changed;
    }

    private void VisitItems(ArrayAlignment items, DiffPlace? array)
    {
        if (items.OldCount == 0 && items.NewCount == 0)
            return;
        var positions = new ItemPositions(items);
        var sources = Subsequences.Inverse(items.Matches, items.NewCount);
        for (var seat = 0; seat < positions.Seats.Count; seat++)
        {
            var (oldIndex, newIndex) = positions.Seats[seat];
            if (newIndex < 0)
            {
                // An item that leaves this seat for another is reported where it arrives.
                var isRemoved = items.Matches[oldIndex] < 0;
                if (isRemoved)
                    Visit(items.Old(oldIndex), default, PlaceOf(oldIndex, positions.Leave(seat), -1));
                continue;
            }

            var source = sources[newIndex];
            var @new = items.New(newIndex);
            var isAdded = source < 0;
            if (isAdded)
            {
                Visit(default, @new, PlaceOf(-1, positions.Take(seat), newIndex));
                continue;
            }

            var old = items.Old(source);
            var isMoved = oldIndex < 0;
            if (isMoved)
            {
                var origin = PlaceOf(source, positions.Leave(positions.SeatOfOld(source)), newIndex);
                var destination = PlaceOf(source, positions.Take(seat), newIndex);
                _found.Add(new(DifferenceKind.Moved, destination, old.Value, @new.Value, origin));
            }

            if (MayDiffer(old, @new))
                Visit(old, @new, PlaceOf(source, positions.IndexOf(seat), newIndex));
        }

        // On a side that lacks the item, its index in the patch stands in.
        DiffPlace PlaceOf(int oldIndex, int inPatch, int newIndex)
        {
            var inOld = oldIndex < 0 ? inPatch : items.OldSlot(oldIndex);
            var inNew = newIndex < 0 ? inPatch : items.NewSlot(newIndex);
            return new(array, inOld, inPatch, inNew);
        }
    }
}
