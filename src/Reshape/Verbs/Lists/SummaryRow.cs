using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// Makes a row of <c>summarize</c>: the fields of the group's key, and then those worked out from its items.
/// </summary>
internal sealed class SummaryRow
{
    // Nearly every row has the same fields as the one before. Threads may replace this, but never change it.
    private Layouts? _last;

    public Value Join(Value key, Value fields)
    {
        if (!fields.IsObject)
            throw Description.Needs("summarize", "an object of fields, such as {n: count()}", fields);

        var layouts = _last;
        if (layouts is null || layouts.OfKey != key.Container.Layout || layouts.OfFields != fields.Container.Layout)
        {
            var (ofKey, ofFields) = (key.Container.Layout, fields.Container.Layout);
            layouts = new(ofKey, ofFields, Join(ofKey, ofFields));
            _last = layouts;
        }
        return Container.ObjectOf(layouts.OfRow, [.. key.Items, .. fields.Items]);
    }

    public static KeyLayout Join(KeyLayout ofKey, KeyLayout ofFields)
    {
        var ofRow = ofKey;
        foreach (var name in ofFields.Keys)
        {
            if (ofKey.Find(name) >= 0)
            {
                throw new ReshapeDataException($"summarize has {PathText.Quote(name)} both as a key and as a field")
                {
                    Hint = "give one of them another name",
                };
            }
            ofRow = ofRow.With(name);
        }
        return ofRow;
    }

    private sealed record Layouts(KeyLayout OfKey, KeyLayout OfFields, KeyLayout OfRow);
}
