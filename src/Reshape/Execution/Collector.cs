using Reshape.Values;

namespace Reshape.Execution;

/// <summary>Gathers items into an array.</summary>
internal sealed class Collector() : Fold(null, Copying.OnlyWhatIsHeld)
{
    private ArrayBuilder _items;

    public override void Merge(Fold later) => _items.AddRange(((Collector)later)._items.Items);

    public static Collector Open(ItemSource source)
    {
        var collector = new Collector();
        collector.Begin(source);
        return collector;
    }

    protected override bool Accept(Value item)
    {
        _items.Add(Hold(item));
        return true;
    }

    protected override Value Finish() => _items.BuildList();
}
