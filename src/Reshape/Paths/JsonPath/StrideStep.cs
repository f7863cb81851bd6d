using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>JSONPath's slice selector, which can skip items and go backwards. A stride of 0 selects nothing.</summary>
internal sealed class StrideStep(long? start, long? end, long stride) : Step
{
    public override string ToString() =>
        stride == 1
            ? FormattableString.Invariant($"[{start}:{end}]")
            : FormattableString.Invariant($"[{start}:{end}:{stride}]");

    internal override bool Fits(Container container) => !container.IsObject;

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        long count = container.Count;
        if (stride > 0)
        {
            var from = Bound(start, count, 0, count) ?? 0;
            var to = Bound(end, count, 0, count) ?? count;
            for (var i = from; i < to; i += stride)
                into.Add(new((int)i));
        }
        else if (stride < 0)
        {
            // The end is left out, so a walk back to the first item ends at -1.
            var from = Bound(start, count, -1, count - 1) ?? count - 1;
            var to = Bound(end, count, -1, count - 1) ?? -1;
            for (var i = from; i > to; i += stride)
                into.Add(new((int)i));
        }
    }

    private static long? Bound(long? index, long count, long least, long most)
    {
        if (index is not { } given)
            return null;
        return Math.Clamp(given < 0 ? given + count : given, least, most);
    }
}
