using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The verbs that rebuild a value at every depth, children first.</summary>
internal static class TreeVerbs
{
    /// <summary>Runs a function on every value, and on the root last. Missing removes.</summary>
    public static Stage Walk(Func<Value, Value> function) => Stage.Of("walk", subject => Walk(subject, function));

    public static Stage SortKeys() => new RecordStage("sortKeys", subject => Walk(subject, WithSortedKeys));

    private static Value Walk(Value value, Func<Value, Value> function)
    {
        if (!value.IsContainer)
            return function(value);
        StackGuard.Check();
        var changes = new ChildChanges(value);
        var items = value.Container.Items;
        var i = 0;
        try
        {
            for (; i < items.Length; i++)
            {
                var changed = Walk(items[i], function);
                if (!changed.IsSameAs(items[i]))
                    changes.Put(new(i), changed);
            }
        }
        catch (ReshapeDataException error) when (error.Under(new Slot(i).PartIn(value.Container)).PassOn())
        {
            throw;
        }

        return function(changes.Apply());
    }

    private static Value WithSortedKeys(Value value)
    {
        if (!value.IsObject)
            return value;
        var layout = value.Container.Layout;
        string[] keys = [.. layout.Keys];
        int[] slots = [.. Enumerable.Range(0, keys.Length)];
        keys.AsSpan().Sort(slots.AsSpan(), CodePoints.Compare);

        // A shared layout spells each key in the usual way, so keys that were parsed with escapes need their own.
        var hasEscapes = Array.Exists(layout.Spellings, spelling => spelling.Contains((byte)'\\'));
        var sorted = hasEscapes
            ? new(keys, Array.ConvertAll(slots, slot => layout.Spellings[slot]))
            : LayoutCache.Of(keys);
        return Sharing.Reuse(value, Container.ObjectOf(sorted, Array.ConvertAll(slots, value.Container.Child)));
    }
}
