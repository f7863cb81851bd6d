using System.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>How results are laid out as JSON, as JSON Lines, or as raw lines.</summary>
internal sealed class JsonStyle(bool lines, RunOptions options)
{
    /// <summary>Whether an array result has one item a line, and no brackets.</summary>
    public bool ItemsAreLines { get; } = lines || options.Raw;

    public JsonWriter CreateWriter(ByteOutput output, bool forItems)
    {
        var indented = !options.Compact && !lines && !(forItems && ItemsAreLines);
        var writer = options.Color ? new ColorJsonWriter(output, indented) : new JsonWriter(output, indented);
        writer.Indent = options.Indent;
        writer.IndentByte = (byte)(options.IndentsWithTabs ? '\t' : ' ');
        return writer;
    }

    public void WriteLine(JsonWriter writer, Value value)
    {
        if (options.Raw && value.IsString)
            writer.Output.Write(value.Form == Form.PlainText ? value.Bytes : Encoding.UTF8.GetBytes(value.AsString()));
        else
            writer.WriteRecord(value, depth: 0);
        writer.Output.Write('\n');
    }

    /// <summary>
    /// Writes an item of an array result. Between brackets, it starts with the given bracket or comma.
    /// </summary>
    public void WriteItem(JsonWriter writer, Value item, char before)
    {
        if (ItemsAreLines)
        {
            WriteLine(writer, item);
            return;
        }
        writer.Output.Write(before);
        writer.BreakLine(1);
        writer.WriteRecord(item, depth: 1);
    }

    /// <summary>Writes some rows of a block as items. Between brackets, each starts with a comma.</summary>
    public void WriteItems(JsonWriter writer, RecordBlock block, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            if (ItemsAreLines)
            {
                writer.WriteRecord(block, row, depth: 0);
                writer.Output.Write('\n');
            }
            else
            {
                writer.Output.Write(',');
                writer.BreakLine(1);
                writer.WriteRecord(block, row, depth: 1);
            }
        }
    }
}
