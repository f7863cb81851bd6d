using Reshape.Values;

namespace Reshape.Execution;

/// <summary>Gathers items into an array.</summary>
internal sealed class Collector(bool keeps) : Fold(null)
{
    private ArrayBuilder _items;

    public override void Merge(Fold later) => _items.AddRange(((Collector)later)._items.Items);

    protected override bool Accept(Value item)
    {
        _items.Add(Hold(item, keeps));
        return true;
    }

    protected override Value Finish() => _items.BuildList();
}
