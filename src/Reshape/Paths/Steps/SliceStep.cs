using Reshape.Values;

namespace Reshape.Paths;

/// <summary>The items from one index up to another, or a substring.</summary>
internal sealed class SliceStep(int? from, int? to) : Step
{
    /// <summary>
    /// The bounds within a length. A negative one counts from the end, and the end is never before the start.
    /// </summary>
    public static (int From, int To) Bounds(int? from, int? to, int count)
    {
        var start = Clamp(from ?? 0, count);
        var end = Clamp(to ?? count, count);
        return (start, Math.Max(start, end));
    }

    public override string ToString() => FormattableString.Invariant($"[{from}:{to}]");

    internal override bool Fits(Container container) => !container.IsObject;

    internal override void Select(Container container, Value root, List<Slot> into)
    {
        var (start, end) = Bounds(from, to, container.Count);
        for (var i = start; i < end; i++)
            into.Add(new(i));
    }

    internal override Value ReadText(TextIndex text)
    {
        var (start, end) = Bounds(from, to, text.Count);
        return text.Slice(start, end);
    }

    private static int Clamp(int index, int count) => Math.Clamp(index < 0 ? index + count : index, 0, count);
}
