using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape;

/// <summary>
/// Reads and writes a <see cref="ChangeSet"/> as a flat object. It needs no registering, and is public only
/// because generated serializers must reach it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ChangeSetJsonConverter : JsonConverter<ChangeSet>
{
    /// <inheritdoc/>
    public override ChangeSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        try
        {
            return ChangeSet.From(ValueJsonConverter.ReadValue(ref reader, options));
        }
        catch (ReshapeException error)
        {
            // Web frameworks answer this exception, and no other, with "bad request".
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ChangeSet value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        value.ToValue().WriteTo(writer);
    }
}
