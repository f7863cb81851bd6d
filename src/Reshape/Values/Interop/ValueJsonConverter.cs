using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape;

/// <summary>
/// Lets System.Text.Json read and write a <see cref="Value"/>. It needs no registering, and is public so that generated
/// serializers can make it.
/// </summary>
public sealed class ValueJsonConverter : JsonConverter<Value>
{
    /// <inheritdoc/>
    public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            return Value.From(document.RootElement);
        }
        catch (ReshapeInputException error)
        {
            // The serializer's callers, a web framework among them, take only its own exception to mean bad input.
            throw new JsonException(error.Reason, error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options) =>
        value.WriteTo(writer);
}
