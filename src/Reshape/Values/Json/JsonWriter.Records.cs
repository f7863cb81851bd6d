using System.Runtime.CompilerServices;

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
        var isTakenApart = record.IsObject && !isCopiedWhole && record.Container.IsOpened;
        if (!isTakenApart || GapsOf(record.Container.Layout, depth) is not { } gaps)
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
            WriteMember(into, values[i], depth);
        }

        into.Write(gaps.Text, start, gaps.Ends[^1] - start);
    }

    /// <summary>Writes the record that a row stands for.</summary>
    public virtual void WriteRecord(RecordBlock block, int row, int depth)
    {
        var into = Output;
        if (CopiesSlices && block is ParsedBlock parsed && parsed.CompactText(row) is { IsEmpty: false } text)
        {
            into.Write(text);
            return;
        }

        if (GapsOf(block.Layout, depth) is not var (_, _, between, ends))
        {
            Write(block.Record(row), depth);
            return;
        }

        var columns = block.Columns;
        var start = 0;
        for (var i = 0; i < columns.Length; i++)
        {
            into.Write(between, start, ends[i] - start);
            start = ends[i];
            WriteMember(into, columns[i][row], depth);
        }

        into.Write(between, start, ends[^1] - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteMember(ByteOutput into, Value value, int depth)
    {
        if (value.IsInteger)
            into.Advance(NumberText.WriteInteger(value.Integer, into.Reserve(NumberText.LongestComputed)));
        else if (value.Form == Form.PlainText)
            WriteQuoted(value);
        else
            Write(value, depth + 1);
    }

    private Gaps? GapsOf(KeyLayout layout, int depth)
    {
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
