using System.Runtime.InteropServices;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// A merge sort. Unlike the framework's it is stable, lets a comparer's error through as it is, and survives a comparer
/// that contradicts itself.
/// </summary>
internal static class StableSort
{
    /// <summary>
    /// The indexes of the items in sorted order. <paramref name="values"/> holds every key of the first item, then of
    /// the second, and so on.
    /// </summary>
    public static int[] Order(SortKey[] keys, List<Value> values, int count)
    {
        var all = CollectionsMarshal.AsSpan(values);
        if (Shortcuts.AreOn && keys is [{ Comparer: null } only] && values.TrueForAll(FitsDouble))
        {
            var sign = only.IsDescending ? -1 : 1;
            return Order(count, i => sign * AsDouble(values[i]), default(ByNumber));
        }

        // Strings compare fastest in one form, and a mix would be decoded at every comparison.
        if (values.Exists(value => value.Form is Form.EscapedText or Form.String))
        {
            foreach (ref var value in all)
                value = value.IsString && !value.IsDate ? value.AsString() : value;
        }

        return Order(count, i => values[i * keys.Length], new ByKeys(keys, values));
    }

    private static bool FitsDouble(Value value) => value.IsNullOrMissing || (value.IsNumber && Numbers.IsShort(value));

    // Null sorts before every number.
    private static double AsDouble(Value value) => value.IsNumber ? Numbers.ToDouble(value) : double.NegativeInfinity;

    // The first key travels with each index, so that most comparisons touch memory in order.
    private static int[] Order<TKey, TOrder>(int count, Func<int, TKey> firstKey, TOrder order)
        where TOrder : struct, IOrder<TKey>
    {
        var from = new (TKey Key, int Index)[count];
        var to = new (TKey Key, int Index)[count];
        for (var i = 0; i < count; i++)
            from[i] = (firstKey(i), i);
        for (var width = 1; width < count; width *= 2)
        {
            for (var start = 0; start < count; start += 2 * width)
            {
                var middle = Math.Min(start + width, count);
                var end = Math.Min(middle + width, count);
                var left = start;
                var right = middle;
                for (var i = start; i < end; i++)
                {
                    var takesLeft = right == end || (left < middle && order.InOrder(from[left], from[right]));
                    to[i] = takesLeft ? from[left++] : from[right++];
                }
            }

            (from, to) = (to, from);
        }

        return Array.ConvertAll(from, entry => entry.Index);
    }

    private interface IOrder<TKey>
    {
        bool InOrder(in (TKey Key, int Index) a, in (TKey Key, int Index) b);
    }

    private readonly struct ByNumber : IOrder<double>
    {
        public bool InOrder(in (double Key, int Index) a, in (double Key, int Index) b) => a.Key <= b.Key;
    }

    private readonly struct ByKeys(SortKey[] keys, List<Value> values) : IOrder<Value>
    {
        public bool InOrder(in (Value Key, int Index) a, in (Value Key, int Index) b)
        {
            var order = keys[0].Compare(a.Key, b.Key);
            for (var k = 1; order == 0 && k < keys.Length; k++)
                order = keys[k].Compare(values[(a.Index * keys.Length) + k], values[(b.Index * keys.Length) + k]);
            return order <= 0;
        }
    }
}
