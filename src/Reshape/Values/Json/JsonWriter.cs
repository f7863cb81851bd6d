using System.Runtime.CompilerServices;
using System.Text;

namespace Reshape.Values.Json;

/// <summary>
/// Writes values as JSON, compact or indented. What was parsed keeps its spelling.
/// </summary>
internal partial class JsonWriter(ByteOutput output, bool indented)
{
    private const int CharsAtOnce = 2048;

    private const int LargestSpare = 1 << 16;

    // A buffer that ToText uses again and again. It is taken out while in use, so a failed write leaves no bytes
    // behind.
    [ThreadStatic]
    private static ByteOutput? t_spare;

    public ByteOutput Output => output;

    /// <summary>How many times <see cref="IndentByte"/> stands before a line, for each level.</summary>
    public int Indent { get; set; } = 2;

    public byte IndentByte { get; set; } = (byte)' ';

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
        t_spare = output.Capacity <= LargestSpare ? output : null;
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
        var length = 1 + (Indent * depth);
        var line = output.Reserve(length)[..length];
        line.Fill(IndentByte);
        line[0] = (byte)'\n';
        output.Advance(line.Length);
    }

    protected virtual void WriteKey(byte[] spelling) => output.Write(spelling);

    protected virtual void WriteScalar(Value value)
    {
        switch (value.Form)
        {
            case Form.PlainText or Form.EscapedText:
                WriteQuoted(value);
                break;
            case Form.String:
                WriteString(value.String);
                break;
            case Form.NumberText:
                output.WriteSlice(value);
                break;
            case Form.Integer or Form.Double:
                output.Advance(NumberText.Write(value, output.Reserve(NumberText.LongestComputed)));
                break;
            case Form.True:
                output.Write("true"u8);
                break;
            case Form.False:
                output.Write("false"u8);
                break;
            default:
                output.Write("null"u8);
                break;
        }
    }

    private static void WriteBeginning(JsonWriter writer, Value value, int bytes)
    {
        var output = writer.Output;
        if (!value.IsContainer)
        {
            var isLongString = value.IsString && value.JsonSize > bytes;
            writer.Write(isLongString ? Printable.Shorten(value.AsString(), bytes) : value);
            return;
        }

        output.Write(value.IsObject ? '{' : '[');
        for (var i = 0; i < value.Count && output.Written.Length < bytes; i++)
        {
            if (i > 0)
                output.Write(',');
            if (value.IsObject)
            {
                output.Write(value.Container.Layout.Spellings[i]);
                output.Write(':');
            }
            WriteBeginning(writer, value.Container.Child(i), bytes);
        }

        output.Write(value.IsObject ? '}' : ']');
    }

    private void WriteContainer(Container container, int depth)
    {
        // Checking the stack takes time, and at every sixteenth level is often enough.
        if ((depth & 15) == 15)
            StackGuard.Check();
        var items = container.Peek(out var layout);
        var keys = layout?.Spellings;
        output.Write(keys is null ? '[' : '{');
        for (var i = 0; i < items.Length; i++)
        {
            WriteBeforeChild(keys, i, depth);
            Write(items[i], depth + 1);
        }

        if (items.Length > 0)
            BreakLine(depth);
        output.Write(keys is null ? ']' : '}');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteBeforeChild(byte[][]? keys, int slot, int depth)
    {
        if (slot > 0)
            output.Write(',');
        BreakLine(depth + 1);
        if (keys is null)
            return;
        WriteKey(keys[slot]);
        output.Write(':');
        if (indented)
            output.Write(' ');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteQuoted(Value slice) => output.WriteBetween((byte)'"', slice, (byte)'"');

    // A long string goes in pieces, so the room reserved for its escapes stays small.
    private void WriteString(ReadOnlySpan<char> text)
    {
        output.Write('"');
        while (!text.IsEmpty)
        {
            var count = text.Length;
            // A piece must not end in the middle of a surrogate pair.
            if (count > CharsAtOnce)
                count = char.IsHighSurrogate(text[CharsAtOnce - 1]) ? CharsAtOnce - 1 : CharsAtOnce;
            var room = output.Reserve(count * JsonEscapes.MostBytesPerChar);
            output.Advance(JsonEscapes.Escape(text[..count], room));
            text = text[count..];
        }

        output.Write('"');
    }
}
