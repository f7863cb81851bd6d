namespace Reshape.Values;

/// <summary>A container that knows its origin. Other containers have no room for one, and so pay nothing.</summary>
internal sealed class ContainerWithOrigin : Container
{
    public ContainerWithOrigin(Container content, Origin origin)
        : base(content.IsObject, content.Height, content.JsonSize, content.BufferUse)
    {
        _items = content.Items;
        _layout = content.IsObject ? content.Layout : null;
        Origin = origin;
    }

    public Origin Origin { get; }
}
