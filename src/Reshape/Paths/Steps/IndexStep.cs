using System.Globalization;
using Reshape.Values;

namespace Reshape.Paths;

/// <summary>An index: on an object it is the key with those digits, and on a string a character.</summary>
/// <param name="index">Counts from the end if it is negative.</param>
/// <param name="isBare">
/// Whether it was written with no brackets, as in <c>a.0</c>. A write then creates an object, and not an array.
/// </param>
internal sealed class IndexStep(long index, bool isBare = false) : Step
{
    public int Index { get; } = (int)Math.Clamp(index, -int.MaxValue, int.MaxValue);

    public bool IsBare => isBare;

    public string Key => field ??= index.ToString(CultureInfo.InvariantCulture);

    internal override bool IsSingle => true;

    internal override Value Creates => isBare ? Value.EmptyObject : Value.EmptyArray;

    public override string ToString() => isBare ? Key : $"[{Key}]";

    internal override Slot SelectOne(Container container, Value root) =>
        container.IsObject ? Slot.OfKey(container, Key) : Slot.OfIndex(container, Index);

    internal override Value ReadText(TextIndex text)
    {
        var at = Index < 0 ? Index + text.Count : Index;
        return (uint)at < (uint)text.Count ? text.Slice(at, at + 1) : Value.Missing;
    }

    internal override string AppendTo(string path) => PathText.Join(path, ToString());
}
