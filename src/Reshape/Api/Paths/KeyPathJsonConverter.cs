using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reshape.Paths;

namespace Reshape;

/// <summary>
/// Reads and writes a <see cref="KeyPath"/> as its text. A JSONPath and a JSON Pointer keep their own notation. It
/// needs no registering, and is public only because generated serializers must reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class KeyPathJsonConverter : JsonConverter<KeyPath>
{
    /// <inheritdoc/>
    public override KeyPath Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.GetString()!;
        try
        {
            if (IsJsonPath(text))
                return KeyPath.FromJsonPath(text);
            return text.StartsWith('/') ? KeyPath.FromPointer(text) : KeyPath.Parse(text);
        }
        catch (ReshapeSyntaxException error)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public override KeyPath ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => Read(ref reader, typeToConvert, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, KeyPath value, JsonSerializerOptions options) =>
        writer.WriteStringValue(TextOf(value));

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, KeyPath value, JsonSerializerOptions options) =>
        writer.WritePropertyName(TextOf(value));

    private static bool IsJsonPath(string text) => text is "$" or ['$', '.' or '[', ..];

    // A first key that would be taken for one of the other notations is quoted.
    private static string TextOf(KeyPath path)
    {
        var text = path.ToString();
        var misleads = IsJsonPath(text) || text.StartsWith('/');
        if (misleads && path.Source.Fixed is { IsFlat: false, Steps: [KeyStep first, ..] })
            return $"[{PathText.Quote(first.Key)}]{text[first.Key.Length..]}";
        return text;
    }
}
