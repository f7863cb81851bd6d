using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>JSONPath's index selector, which finds nothing in an object or a string.</summary>
internal sealed class ItemStep(long index) : Step
{
    internal override bool IsSingle => true;

    internal override Value Creates => Value.EmptyArray;

    public override string ToString() => FormattableString.Invariant($"[{index}]");

    internal override bool Fits(Container container) => !container.IsObject;

    internal override Slot SelectOne(Container container, Value root) =>
        Slot.OfIndex(container, (int)Math.Clamp(index, -int.MaxValue, int.MaxValue));
}
