namespace Reshape.Values;

/// <summary>Sorts any two values: missing and null, false, true, numbers, strings, arrays, objects.</summary>
internal static class Ordering
{
    public static int Compare(Value a, Value b)
    {
        if (a.IsInteger && b.IsInteger)
            return a.Integer.CompareTo(b.Integer);
        var kind = a.OrNull().Kind;
        var other = b.OrNull().Kind;
        if (kind != other)
            return kind < other ? -1 : 1;
        return kind switch
        {
            ValueKind.Null => 0,
            ValueKind.Boolean => a.IsTruthy.CompareTo(b.IsTruthy),
            ValueKind.Number => Numbers.Compare(a, b),
            ValueKind.String when a.IsDate || b.IsDate => DateOrder.Compare(a, b),
            ValueKind.String => Strings.Compare(a, b),
            _ when a.HasSameBits(b) => 0,
            ValueKind.Array => CompareLists(a.Items, b.Items),
            _ => CompareObjects(a, b),
        };
    }

    /// <summary>
    /// What <c>&lt;</c> and its kin go by: the order of two numbers or two strings, or null if either side is null or
    /// missing.
    /// </summary>
    public static int? Relate(Value a, Value b, string symbol)
    {
        if (a.IsInteger && b.IsInteger)
            return a.Integer.CompareTo(b.Integer);
        if (a.IsNumber && b.IsNumber)
            return Numbers.Compare(a, b);
        if (a.IsString && b.IsString)
            return a.IsDate || b.IsDate ? DateOrder.Relate(a, b) : Strings.Compare(a, b);
        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return null;
        throw Unrelated(a, b, symbol);
    }

    private static ReshapeDataException Unrelated(Value a, Value b, string symbol) =>
        new($"{symbol} needs two numbers or two strings, but got {Description.Of(a)} and {Description.Of(b)}")
        {
            Hint = HintFor(a, b),
        };

    private static string? HintFor(Value a, Value b)
    {
        if (a.IsArray || b.IsArray)
            return "to test the items of an array, use filter(…), some(…) or every(…)";
        if ((a.IsNumber && b.IsString) || (a.IsString && b.IsNumber))
            return "number() turns text into a number";
        return null;
    }

    private static int CompareLists(ReadOnlySpan<Value> a, ReadOnlySpan<Value> b)
    {
        StackGuard.Check();
        for (var i = 0; i < a.Length && i < b.Length; i++)
        {
            var order = Compare(a[i], b[i]);
            if (order != 0)
                return order;
        }

        return a.Length.CompareTo(b.Length);
    }

    // Objects go by their sorted keys, and then by the values of those keys.
    private static int CompareObjects(Value a, Value b)
    {
        var (keysOfA, valuesOfA) = Sorted(a.Container);
        var (keysOfB, valuesOfB) = Sorted(b.Container);
        var order = CompareLists(keysOfA, keysOfB);
        return order != 0 ? order : CompareLists(valuesOfA, valuesOfB);
    }

    private static (Value[] Keys, Value[] Values) Sorted(Container container)
    {
        var keys = Array.ConvertAll(container.Layout.Keys, key => (Value)key);
        Value[] values = [.. container.Items];
        Array.Sort(keys, values);
        return (keys, values);
    }
}
