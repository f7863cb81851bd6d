using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.AspNetCore;

/// <summary>
/// Lets System.Text.Json read and write the two patch types, as a minimal API does for <c>[FromBody]</c>. It needs no
/// registering, and is public so that generated serializers can make it.
/// </summary>
public sealed class PatchJsonConverter : JsonConverter<object>
{
    private static readonly ValueJsonConverter Values = new();

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(JsonPatch) || typeToConvert == typeof(MergePatch);

    /// <inheritdoc/>
    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var value = Values.Read(ref reader, typeof(Value), options);
        return typeToConvert == typeof(JsonPatch) ? new JsonPatch(value) : new MergePatch(value);
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        (value is JsonPatch operations ? operations.Value : ((MergePatch)value).Value).WriteTo(writer);
}
