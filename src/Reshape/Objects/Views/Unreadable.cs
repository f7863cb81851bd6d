using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Stands for a child that JSON cannot hold, such as NaN. It can be replaced or removed, but reading it is an error.
/// </summary>
internal sealed class Unreadable(ReshapeDataException cause) : LiveContainer(isObject: true)
{
    private ReshapeDataException Error => new(cause.Reason, cause);

    public override void Replace(int slot, Value value) => throw Error;

    public override void Append(string? key, Value value) => throw Error;

    public override void Remove(HashSet<int> slots) => throw Error;

    private protected override Value Copy() => throw Error;

    private protected override int LoadCount() => 0;

    private protected override Value[] LoadItems() => throw Error;

    private protected override KeyLayout LoadLayout() => throw Error;
}
