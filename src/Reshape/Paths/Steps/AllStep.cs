using Reshape.Values;

namespace Reshape.Paths;

/// <summary>Every item of an array, or every value of an object.</summary>
internal sealed class AllStep(ValueKind expects) : Step
{
    public static readonly AllStep Any = new(ValueKind.Missing);

    /// <summary>
    /// Array if it was written <c>[]</c>, object if <c>{}</c>, and else missing. Only schemas check it.
    /// </summary>
    public ValueKind Expects => expects;

    public override string ToString() => "[*]";

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        var count = container.Count;
        into.EnsureCapacity(into.Count + count);
        for (var i = 0; i < count; i++)
            into.Add(new(i));
    }
}
