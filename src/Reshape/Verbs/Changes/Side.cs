using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// One of the two values in a comparison, with the places in it that are ignored. A place counts as long as one side
/// has something there that is not ignored.
/// </summary>
internal readonly struct Side(Value value, Mask mask = default)
{
    public Value Value => value;

    public Mask Mask => mask;

    public int Count => value.Count;

    private bool IsOut => mask.HidesAll || value.IsMissing;

    /// <summary>The child in a slot, which is missing for a slot of -1.</summary>
    public Side this[int slot] => slot < 0 ? default : new(value.Container.Child(slot), mask[slot]);

    /// <summary>Whether a comparison can stop here without looking inside.</summary>
    public static bool AreSettled(Side a, Side b) =>
        (a.IsOut && b.IsOut) || Equality.AreEvidentlyEqual(a.Value, b.Value);

    public static bool AreEqual(Side a, Side b)
    {
        if (a.Mask.HidesNothing && b.Mask.HidesNothing)
            return Equality.AreEqual(a.Value, b.Value);
        if (AreSettled(a, b))
            return true;
        if (!a.Value.IsContainer || a.Value.Form != b.Value.Form)
            return Equality.AreEqual(a.Value, b.Value);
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
    public int[]? VisibleSlots()
    {
        var items = mask;
        return items.HidesNothing ? null : [.. Enumerable.Range(0, Count).Where(slot => !items[slot].HidesAll)];
    }

    /// <summary>The value without what is ignored.</summary>
    public Value Visible()
    {
        if (mask.HidesNothing || mask.HidesAll)
            return mask.HidesAll ? default : value;
        StackGuard.Check();
        var rest = new ContainerEdit(value);
        for (var slot = 0; slot < Count; slot++)
            rest.Replace(slot, this[slot].Visible());
        return rest.Build();
    }

    // An ignored item is stepped over, so that the items after it line up even if only one side has it.
    private static bool HaveEqualItems(Side a, Side b)
    {
        int i = 0,
            j = 0;
        while (i < a.Count || j < b.Count)
        {
            if (i < a.Count && a.Mask[i].HidesAll)
                i++;
            else if (j < b.Count && b.Mask[j].HidesAll)
                j++;
            else if (i == a.Count || j == b.Count || !AreEqual(a[i++], b[j++]))
                return false;
        }

        return true;
    }
}
