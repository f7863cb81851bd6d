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

    protected override void WriteKey(byte[] spelling)
    {
        Output.Write("\e[1;34m"u8);
        WritePrintable(spelling);
        Output.Write(Reset);
    }

    protected override void WriteScalar(Value value)
    {
        Output.Write(
            value.IsString ? "\e[32m"u8
            : value.IsNumber ? "\e[36m"u8
            : value.IsNullOrMissing ? "\e[90m"u8
            : "\e[33m"u8
        );
        if (value.IsString)
            WritePrintable(Encoding.UTF8.GetBytes(value.ToJson()));
        else
            base.WriteScalar(value);
        Output.Write(Reset);
    }

    private void WritePrintable(byte[] json) =>
        Output.Write(
            json.AsSpan().ContainsAnyExceptInRange((byte)' ', (byte)'~')
                ? Encoding.UTF8.GetBytes(Printable.Escape(Encoding.UTF8.GetString(json)))
                : json
        );
}
