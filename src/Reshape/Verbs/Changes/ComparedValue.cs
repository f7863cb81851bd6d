using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// One of the two values in a comparison, with the places in it that are ignored. A place is left out of the
/// comparison only if it is ignored or missing in both values.
/// </summary>
internal readonly struct ComparedValue(Value value, IgnoredPlaces ignored = default)
{
    public Value Value => value;

    public IgnoredPlaces Ignored => ignored;

    public int Count => value.Count;

    private bool IsIgnoredOrMissing => ignored.IsWhollyIgnored || value.IsMissing;

    /// <summary>The child in a slot, which is missing for a slot of -1.</summary>
    public ComparedValue this[int slot] => slot < 0 ? default : new(value.Container.Child(slot), ignored[slot]);

    /// <summary>Whether the two count as equal without a look inside them.</summary>
    public static bool CanSkip(ComparedValue a, ComparedValue b) =>
        (a.IsIgnoredOrMissing && b.IsIgnoredOrMissing) || Equality.AreEvidentlyEqual(a.Value, b.Value);

    public static bool AreEqual(ComparedValue a, ComparedValue b)
    {
        if (a.Ignored.IsEmpty && b.Ignored.IsEmpty)
            return Equality.MeanTheSame(a.Value, b.Value);
        if (CanSkip(a, b))
            return true;
        if (!a.Value.IsContainer || a.Value.Form != b.Value.Form)
            return Equality.MeanTheSame(a.Value, b.Value);
        if (Marks.TagOf(a.Value) != Marks.TagOf(b.Value))
            return false;
        StackGuard.Check();
        if (a.Value.IsArray)
            return HaveEqualItems(a, b);
        foreach (var (_, left, right) in new ChildPairs(a.Value, b.Value))
        {
            if (!AreEqual(a[left], b[right]))
                return false;
        }

        return true;
    }

    /// <summary>The indexes of the items that are not ignored, or null if that is all of them for certain.</summary>
    public int[]? SlotsNotIgnored()
    {
        // A lambda in a struct cannot use the struct's own state, so it gets a copy.
        var places = ignored;
        if (places.IsEmpty)
            return null;
        return [.. Enumerable.Range(0, Count).Where(slot => !places[slot].IsWhollyIgnored)];
    }

    /// <summary>The value without what is ignored.</summary>
    public Value WithoutIgnored()
    {
        if (ignored.IsEmpty)
            return value;
        if (ignored.IsWhollyIgnored)
            return Value.Missing;
        StackGuard.Check();
        var rest = new ContainerEdit(value);
        for (var slot = 0; slot < Count; slot++)
            rest.Replace(slot, this[slot].WithoutIgnored());
        return rest.Build();
    }

    // An ignored item is stepped over, so the items after it line up even if only one side has it.
    private static bool HaveEqualItems(ComparedValue a, ComparedValue b)
    {
        var i = 0;
        var j = 0;
        while (i < a.Count || j < b.Count)
        {
            if (i < a.Count && a.Ignored[i].IsWhollyIgnored)
            {
                i++;
                continue;
            }

            if (j < b.Count && b.Ignored[j].IsWhollyIgnored)
            {
                j++;
                continue;
            }

            if (i == a.Count || j == b.Count || !AreEqual(a[i], b[j]))
                return false;
            i++;
            j++;
        }

        return true;
    }
}
