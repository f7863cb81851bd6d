using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.Drafts;

/// <summary>Something that stands for a place in data that is being changed.</summary>
internal interface IHoldsValue
{
    Value Value { get; }
}

/// <summary>
/// Writes a place as what it holds. Left to itself, the serializer would write its members, and silently lose the data.
/// </summary>
internal sealed class PlaceConverter<T> : JsonConverter<T>
    where T : IHoldsValue
{
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Only Edit makes a draft. Read a Value instead.");

    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        value.Value.WriteTo(writer);
}
