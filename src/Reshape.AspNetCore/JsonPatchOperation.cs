using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.AspNetCore;

/// <summary>One operation as RFC 6902 has it, only for its schema in OpenAPI.</summary>
internal sealed class JsonPatchOperation
{
    [JsonPropertyName("op")]
    [RegularExpression("^(add|remove|replace|move|copy|test)$")]
    public required string Op { get; set; }

    [JsonPropertyName("path")]
    public required string Path { get; set; }

    [JsonPropertyName("from")]
    public string From { get; set; } = "";

    [JsonPropertyName("value")]
    public JsonElement Value { get; set; }
}
