using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Compares values with no regard to the order of their arrays.</summary>
internal static class AnyOrder
{
    public static bool AreEqual(Value a, Value b) => Equality.AreEvidentlyEqual(a, b) || Sorted(a) == Sorted(b);

    // Inner arrays are sorted first, so that items which differ only in those come to the same place.
    private static Value Sorted(Value value)
    {
        if (!value.IsContainer)
            return value;
        StackGuard.Check();
        var items = Array.ConvertAll(value.Container.Items, Sorted);
        if (value.IsObject)
            return Container.ObjectOf(value.Container.Layout, items);
        Array.Sort(items);
        return Container.ListOf(items);
    }
}
