using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.AspNetCore;

/// <summary>The contracts of the bodies, and of the types that describe them in OpenAPI.</summary>
[JsonSerializable(typeof(Value))]
[JsonSerializable(typeof(Value?))]
[JsonSerializable(typeof(JsonPatch))]
[JsonSerializable(typeof(MergePatch))]
[JsonSerializable(typeof(JsonPatchOperation[]))]
[JsonSerializable(typeof(Dictionary<string, JsonElement>))]
[JsonSerializable(typeof(string))]
internal sealed partial class BodyShapes : JsonSerializerContext
{
    public static Type Describing(Type body)
    {
        if (body == typeof(JsonPatch))
            return typeof(JsonPatchOperation[]);
        return body == typeof(MergePatch) ? typeof(Dictionary<string, JsonElement>) : typeof(JsonElement);
    }
}
