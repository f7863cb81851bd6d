using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape.Paths.JsonPath;

/// <summary>JSONPath's filter selector. Its test gets the child and the root.</summary>
internal sealed class FilterStep(Func<Value, Value, bool> test, string text) : Step
{
    public override string ToString() => $"[{text}]";

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        // $ means the data as it was, even while an edit in place is changing it.
        if (root.IsContainer && root.Container is NodeView { Tree.Before: { IsMissing: false } before })
            root = before;
        var live = container as LiveContainer;
        live?.StartFilter(text);
        for (var i = 0; i < container.Count; i++)
        {
            if (test(container.Child(i), root))
                into.Add(new(i));
        }

        live?.EndFilter();
    }
}
