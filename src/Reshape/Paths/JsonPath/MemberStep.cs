using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>JSONPath's name selector: a key that does not cross arrays.</summary>
internal sealed class MemberStep(string name) : Step
{
    private SlotCache _slots;

    internal override bool IsSingle => true;

    internal override Value Creates => Value.EmptyObject;

    public override string ToString() => $"[{PathText.Quote(name)}]";

    internal override bool Fits(Container container) => container.IsObject;

    internal override Slot SelectOne(Container container, Value root) => new(container.Find(name, ref _slots), name);
}
