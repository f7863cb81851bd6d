namespace Reshape.Values.Json;

// The records of a stream mostly have the same keys, so the text between their values is worked out only once.
internal partial class JsonWriter
{
    private const int RepeatsWorthLearning = 3;

    private Gaps? _gaps;
    private KeyLayout? _lastLayout;
    private int _repeats;

    /// <summary>Writes what <see cref="Write"/> would, for one of many values that may be alike.</summary>
    public virtual void WriteRecord(Value record, int depth)
    {
        var isCopiedWhole = record.IsObject && CopiesSlices && record.Container is ParsedContainer { IsCompact: true };
        if (!record.IsObject || isCopiedWhole || GapsOf(record.Container, depth) is not { } gaps)
        {
            Write(record, depth);
            return;
        }

        var into = Output;
        var values = record.Container.Items;
        var start = 0;
        for (var i = 0; i < values.Length; i++)
        {
            into.Write(gaps.Text, start, gaps.Ends[i] - start);
            start = gaps.Ends[i];

            var value = values[i];
            if (value.IsInteger)
                into.Advance(NumberText.WriteInteger(value.Integer, into.Reserve(NumberText.LongestComputed)));
            else if (value.Form == Form.PlainText)
                WriteQuoted(value);
            else
                Write(value, depth + 1);
        }
        into.Write(gaps.Text, start, gaps.Ends[^1] - start);
    }

    private Gaps? GapsOf(Container record, int depth)
    {
        if (!record.IsOpened)
            return null;
        var layout = record.Layout;
        if (_gaps is { } known && known.Layout == layout && known.Depth == depth)
            return known;

        _repeats = layout == _lastLayout ? _repeats + 1 : 0;
        _lastLayout = layout;
        if (_repeats >= RepeatsWorthLearning && layout.Keys.Length > 0 && Shortcuts.AreOn)
            _gaps = Learn(layout, depth);
        return null;
    }

    private Gaps Learn(KeyLayout layout, int depth)
    {
        var text = new ByteOutput(256);
        var writer = new JsonWriter(text, indented) { Indent = Indent, IndentByte = IndentByte };
        var ends = new int[layout.Keys.Length + 1];
        text.Write('{');
        for (var i = 0; i < layout.Keys.Length; i++)
        {
            writer.WriteBeforeChild(layout.Spellings, i, depth);
            ends[i] = text.Written.Length;
        }
        writer.BreakLine(depth);
        text.Write('}');
        ends[^1] = text.Written.Length;
        return new(layout, depth, [.. text.Written, .. new byte[ByteOutput.Block]], ends);
    }

    /// <summary>All that an object has besides its values, and where each piece of that ends.</summary>
    private sealed record Gaps(KeyLayout Layout, int Depth, byte[] Text, int[] Ends);
}
