using System.Text;

namespace Reshape.Values.Json;

/// <summary>
/// Writes values as JSON, compact or with an indent of two spaces. What was parsed goes back as the bytes that it came
/// as.
/// </summary>
internal class JsonWriter(ByteOutput output, bool indented)
{
    private const int CharsAtOnce = 2048;

    [ThreadStatic]
    private static ByteOutput? t_spare;

    public ByteOutput Output => output;

    /// <summary>
    /// Whether a parsed container may be copied whole. A writer that decorates each token turns it off.
    /// </summary>
    protected bool CopiesSlices { get; init; } = !indented;

    public static string ToText(Value value, bool indented)
    {
        var output = t_spare ?? new ByteOutput(1024);
        t_spare = null;
        new JsonWriter(output, indented).Write(value);
        var text = Encoding.UTF8.GetString(output.Written);
        output.Clear();
        t_spare = output.Capacity <= 1 << 16 ? output : null;
        return text;
    }

    /// <summary>
    /// The compact JSON of a value, or at least its first bytes, at a cost that does not depend on its size.
    /// </summary>
    public static string Beginning(Value value, int bytes)
    {
        var output = new ByteOutput(bytes);
        WriteBeginning(new JsonWriter(output, indented: false), value, bytes);
        return Encoding.UTF8.GetString(output.Written);
    }

    public void Write(Value value, int depth = 0)
    {
        if (!value.IsContainer)
            WriteScalar(value);
        else if (CopiesSlices && value.Container is ParsedContainer { IsCompact: true } parsed)
            output.Write(parsed.Text);
        else
            WriteContainer(value.Container, depth);
    }

    /// <summary>Starts a new line at a depth, if the output is indented.</summary>
    public void BreakLine(int depth)
    {
        if (!indented)
            return;
        var line = output.Reserve(1 + (2 * depth))[..(1 + (2 * depth))];
        line.Fill((byte)' ');
        line[0] = (byte)'\n';
        output.Advance(line.Length);
    }

    protected virtual void WriteKey(byte[] spelling) => output.Write(spelling);

    protected virtual void WriteScalar(Value value)
    {
        switch (value.Form)
        {
            case Form.PlainText or Form.EscapedText:
                output.Write('"');
                output.Write(value.Bytes);
                output.Write('"');
                break;
            case Form.String:
                WriteString(value.String);
                break;
            case Form.NumberText:
                output.Write(value.Bytes);
                break;
            case Form.Integer or Form.Double:
                output.Advance(NumberText.Write(value, output.Reserve(NumberText.LongestComputed)));
                break;
            case var word:
                output.Write(
                    word switch
                    {
                        Form.True => "true"u8,
                        Form.False => "false"u8,
                        _ => "null"u8,
                    }
                );
                break;
        }
    }

    private static void WriteBeginning(JsonWriter writer, Value value, int bytes)
    {
        var output = writer.Output;
        if (!value.IsContainer)
        {
            writer.Write(value.IsString && value.JsonSize > bytes ? Printable.Shorten(value.AsString(), bytes) : value);
            return;
        }

        output.Write(value.IsObject ? '{' : '[');
        for (var i = 0; i < value.Count && output.Written.Length < bytes; i++)
        {
            output.Write(i > 0 ? ","u8 : default);
            output.Write(
                value.IsObject ? [.. value.Container.Layout.Spellings[i], (byte)':'] : default(ReadOnlySpan<byte>)
            );
            WriteBeginning(writer, value.Container.Child(i), bytes);
        }

        output.Write(value.IsObject ? '}' : ']');
    }

    private void WriteContainer(Container container, int depth)
    {
        if ((depth & 15) == 15)
            StackGuard.Check();
        var items = container.Peek(out var layout);
        var keys = layout?.Spellings;
        output.Write(keys is null ? '[' : '{');
        for (var i = 0; i < items.Length; i++)
        {
            if (i > 0)
                output.Write(',');
            BreakLine(depth + 1);
            if (keys is not null)
            {
                WriteKey(keys[i]);
                output.Write(':');
                if (indented)
                    output.Write(' ');
            }

            Write(items[i], depth + 1);
        }

        if (items.Length > 0)
            BreakLine(depth);
        output.Write(keys is null ? ']' : '}');
    }

    private void WriteString(ReadOnlySpan<char> text)
    {
        output.Write('"');
        while (!text.IsEmpty)
        {
            var count =
                text.Length <= CharsAtOnce ? text.Length
                : char.IsHighSurrogate(text[CharsAtOnce - 1]) ? CharsAtOnce - 1
                : CharsAtOnce;
            output.Advance(JsonEscapes.Escape(text[..count], output.Reserve(count * JsonEscapes.MostBytesPerChar)));
            text = text[count..];
        }

        output.Write('"');
    }
}
