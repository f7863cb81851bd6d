namespace Reshape.Values;

/// <summary>
/// Lets a running total grow without being copied for each item. While a step of <c>reduce</c> runs, whatever adds to
/// a large array, object or string makes a <see cref="GrownContainer"/> or uses <see cref="GrownText"/>. Anywhere else
/// a value is usually changed once and then read, and a copy is faster.
/// </summary>
internal static class Growth
{
    // Copying fewer children than this costs no more than keeping a history.
    private const int LeastChildren = 64;

    [ThreadStatic]
    private static bool t_isOn;

    public static bool IsOn => t_isOn;

    /// <summary>The same step, during which values can grow.</summary>
    public static Func<Value, Value, long, Value> During(Func<Value, Value, long, Value> step)
    {
        if (!Shortcuts.AreOn)
            return step;
        return (total, item, index) =>
        {
            var wasOn = t_isOn;
            t_isOn = true;
            try
            {
                return step(total, item, index);
            }
            finally
            {
                t_isOn = wasOn;
            }
        };
    }

    /// <summary>Whether so many changes are better made to a history than to a copy.</summary>
    public static bool Suits(Container container, int changes = 1) =>
        container.Count >= LeastChildren
        && changes <= container.Count / 8
        && t_isOn
        && container is not (LiveContainer or ContainerWithOrigin);

    /// <summary>An array with more items at its end.</summary>
    public static Value Append(Value array, ReadOnlySpan<Value> items)
    {
        var grown = Suits(array.Container, items.Length) ? array : Value.Missing;
        for (var i = 0; i < items.Length && !grown.IsMissing; i++)
            grown = GrownContainer.Put(grown.Container, grown.Count, newKey: null, items[i]);
        return grown.IsMissing ? Container.ArrayOf([.. array.Items, .. items]) : grown;
    }

    /// <summary>An object with every key of another set in it.</summary>
    public static Value SetAll(Value target, Value source)
    {
        var grown = Suits(target.Container, source.Count) ? target : Value.Missing;
        for (var i = 0; i < source.Count && !grown.IsMissing; i++)
        {
            var key = source.Container.KeyAt(i);
            var slot = grown.Container.Find(key);
            var child = source.Container.Child(i);
            grown =
                slot < 0
                    ? GrownContainer.Put(grown.Container, grown.Count, key, child)
                    : GrownContainer.Put(grown.Container, slot, newKey: null, child);
        }
        if (!grown.IsMissing)
            return grown;

        var copy = new ObjectBuilder();
        copy.SetAll(target);
        copy.SetAll(source);
        return copy.Build();
    }
}
