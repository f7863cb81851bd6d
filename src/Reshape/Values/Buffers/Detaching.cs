using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Copies values out of the buffers that they were parsed from.</summary>
internal static class Detaching
{
    /// <summary>
    /// Copies only the parts that point into a stream's buffer. Whatever outlives its record goes through here.
    /// </summary>
    public static Value Keep(Value value) => Borrows(value) ? Copy(value, all: false) : value;

    public static Value CopyAll(Value value) => Copy(value, all: true);

    private static bool Borrows(Value value) =>
        value.Form switch
        {
            >= Form.Array => value.Container.Borrows,
            >= Form.NumberText and <= Form.EscapedText => ScanBuffer.IsReused(value.Buffer),
            _ => false,
        };

    private static Value Copy(Value value, bool all)
    {
        if (value.Form is >= Form.NumberText and <= Form.EscapedText)
            return value.Bytes.IsEmpty ? "" : Value.Slice(value.Form, value.Bytes.ToArray(), 0, value.Bytes.Length);
        if (!value.IsContainer)
            return value;
        if (value.Container is ParsedContainer parsed)
            return new Value(parsed.Copy());
        StackGuard.Check();
        var items = value.Container.Items;
        var copies = new Value[items.Length];
        for (var i = 0; i < items.Length; i++)
            copies[i] = all || Borrows(items[i]) ? Copy(items[i], all) : items[i];
        return value.IsObject ? Container.ObjectOf(value.Container.Layout, copies) : Container.ListOf(copies);
    }
}
