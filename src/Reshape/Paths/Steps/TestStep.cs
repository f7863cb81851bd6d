using Reshape.Values;

namespace Reshape.Paths;

/// <summary>The children that pass a test, or only the first of them.</summary>
/// <param name="test">Gets the child, and its key or index.</param>
/// <param name="firstOnly">Whether it stops at the first.</param>
/// <param name="text">How it is printed.</param>
/// <param name="identity">What makes two such steps equal, if not their text.</param>
internal sealed class TestStep(Func<Value, Value, bool> test, bool firstOnly, string text, object? identity = null)
    : Step
{
    internal override bool IsSingle => firstOnly;

    private protected override object Identity => (text, identity);

    public Func<Value, Value, bool> Test => test;

    /// <summary>False if the test is known to look only at the child.</summary>
    public bool ReadsKey { get; init; } = true;

    public override string ToString() => text;

    internal override Slot SelectOne(Container container, Value root)
    {
        for (var i = 0; i < container.Count; i++)
        {
            if (Passes(container, i))
                return new(i);
        }

        return Slot.None;
    }

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        for (var i = 0; i < container.Count; i++)
        {
            if (!Passes(container, i))
                continue;
            into.Add(new(i));
            if (firstOnly)
                return;
        }
    }

    private bool Passes(Container container, int i)
    {
        var live = container as LiveContainer;
        try
        {
            live?.StartFilter(text);
            var passes = test(container.Child(i), container.IsObject ? container.KeyAt(i) : i);
            live?.EndFilter();
            return passes;
        }
        catch (ReshapeDataException error) when (error.Under(new Slot(i).PartIn(container)).PassOn())
        {
            throw;
        }
    }
}
