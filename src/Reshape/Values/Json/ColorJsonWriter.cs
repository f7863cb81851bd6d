using System.Text;

namespace Reshape.Values.Json;

/// <summary>
/// Writes JSON in colour. It also escapes the control characters that JSON lets through, since a terminal would obey
/// them.
/// </summary>
internal sealed class ColorJsonWriter : JsonWriter
{
    public ColorJsonWriter(ByteOutput output, bool indented)
        : base(output, indented) => CopiesSlices = false;

    private static ReadOnlySpan<byte> Reset => "\e[0m"u8;
    private static ReadOnlySpan<byte> BoldBlue => "\e[1;34m"u8;
    private static ReadOnlySpan<byte> Green => "\e[32m"u8;
    private static ReadOnlySpan<byte> Cyan => "\e[36m"u8;
    private static ReadOnlySpan<byte> Grey => "\e[90m"u8;
    private static ReadOnlySpan<byte> Yellow => "\e[33m"u8;

    public override void WriteRecord(Value record, int depth) => Write(record, depth);

    public override void WriteRecord(RecordBlock block, int row, int depth) => Write(block.Record(row), depth);

    protected override void WriteKey(byte[] spelling)
    {
        Output.Write(BoldBlue);
        WritePrintable(spelling);
        Output.Write(Reset);
    }

    protected override void WriteScalar(Value value)
    {
        Output.Write(ColorOf(value));
        if (value.IsString)
            WritePrintable(Encoding.UTF8.GetBytes(value.ToJson()));
        else
            base.WriteScalar(value);
        Output.Write(Reset);
    }

    private static ReadOnlySpan<byte> ColorOf(Value scalar) =>
        scalar.Kind switch
        {
            ValueKind.String => Green,
            ValueKind.Number => Cyan,
            ValueKind.Null or ValueKind.Missing => Grey,
            _ => Yellow,
        };

    private void WritePrintable(byte[] json)
    {
        if (json.AsSpan().ContainsAnyExceptInRange((byte)' ', (byte)'~'))
            json = Encoding.UTF8.GetBytes(Printable.Escape(Encoding.UTF8.GetString(json)));
        Output.Write(json);
    }
}
