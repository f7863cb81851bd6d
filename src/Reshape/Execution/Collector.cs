using Reshape.Values;

namespace Reshape.Execution;

/// <summary>Gathers items into an array.</summary>
internal sealed class Collector() : Fold(null, Copying.OnlyWhatIsHeld)
{
    private ArrayBuilder _items;
    private long _bytes;

    public override long Bytes => _bytes;

    public override void Merge(Fold later)
    {
        _items.AddRange(((Collector)later)._items.Items);
        _bytes += later.Bytes;
    }

    public static Collector Open(ItemSource source)
    {
        var collector = new Collector();
        collector.Begin(source);
        return collector;
    }

    protected override bool Accept(Value item)
    {
        _items.Add(Hold(item));
        if (Source == ItemSource.Stream)
            _bytes += BufferSafety.SizeOfCopy(item);
        return true;
    }

    protected override Value Finish() => _items.BuildList();
}
