using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>
/// Writes compact JSON in which no key repeats, as System.Text.Json needs. Parsed text may repeat a key, so
/// it is never copied whole.
/// </summary>
internal sealed class DistinctKeyWriter : JsonWriter
{
    private DistinctKeyWriter(ByteOutput output)
        : base(output, indented: false) => CopiesSlices = false;

    public static ReadOnlySpan<byte> ToUtf8(Value value)
    {
        var output = new ByteOutput((int)Math.Min(value.JsonSize + 32, 1 << 26));
        new DistinctKeyWriter(output).Write(value);
        return output.Written;
    }
}
