using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reshape.Values.Interop;

namespace Reshape;

/// <summary>
/// Lets System.Text.Json read and write a <see cref="Value"/>. It needs no registering, and is public so that generated
/// serializers can make it.
/// </summary>
public sealed class ValueJsonConverter : JsonConverter<Value>
{
    /// <inheritdoc/>
    public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        ReadValue(ref reader, options);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options) =>
        value.WriteTo(writer);

    internal static Value ReadValue(ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        if (options is { AllowDuplicateProperties: false })
            RefuseRepeatedKeys(document.RootElement);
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

    // The reader leaves this check to whoever builds the objects, and a document can make it only from text.
    private static void RefuseRepeatedKeys(JsonElement element)
    {
        var options = JsonNodes.AnyDepth with
        {
            AllowDuplicateProperties = false,
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
        };
        JsonElement.Parse(JsonMarshal.GetRawUtf8Value(element), options);
    }
}
