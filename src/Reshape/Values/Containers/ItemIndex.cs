using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// Finds an item in an array. A long array that is searched again and again gets a hash table, which lives as long as
/// the array does. So it is never used on another record's bytes.
/// </summary>
internal static class ItemIndex
{
    private const int LeastItems = 16;

    // Building a table costs about as much as this many searches.
    private const int PlainSearches = 16;

    /// <summary>The position of the first item that is equal to a value, or -1.</summary>
    public static int Find(Container array, Value wanted)
    {
        if (array.Count < LeastItems || array is LiveContainer || !Shortcuts.AreOn)
            return array.Items.AsSpan().IndexOf(wanted);
        if (array.Searches < PlainSearches)
        {
            array.Searches++;
            return array.Items.AsSpan().IndexOf(wanted);
        }
        return Tables.OfArrays.GetValue(array, Build).GetValueOrDefault(wanted, -1);
    }

    private static Dictionary<Value, int> Build(Container array)
    {
        var items = array.Items;
        var positions = new Dictionary<Value, int>();
        for (var i = 0; i < items.Length; i++)
            positions.TryAdd(items[i], i);
        return positions;
    }

    /// <summary>A class of its own, so the table is made only if a program needs it.</summary>
    private static class Tables
    {
        public static readonly ConditionalWeakTable<Container, Dictionary<Value, int>> OfArrays = [];
    }
}
