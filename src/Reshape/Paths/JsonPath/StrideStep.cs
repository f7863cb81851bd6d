using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>JSONPath's slice selector, which can skip items and go backwards.</summary>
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
        var (least, most) = stride > 0 ? (0, count) : (-1, count - 1);
        var (from, to) = (Bound(start) ?? (stride > 0 ? least : most), Bound(end) ?? (stride > 0 ? most : least));
        for (var i = from; stride > 0 ? i < to : stride < 0 && i > to; i += stride)
            into.Add(new((int)i));

        long? Bound(long? index) =>
            index is { } given ? Math.Clamp(given < 0 ? given + count : given, least, most) : null;
    }
}
