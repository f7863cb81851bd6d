using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace Reshape.AspNetCore;

/// <summary>
/// A JSON Patch (RFC 6902) from a body of type <c>application/json-patch+json</c> or
/// <c>application/json</c>. It converts to the <see cref="Reshape.Value"/> that the patch methods take.
/// </summary>
/// <param name="value">The array of operations, which is well formed.</param>
[JsonConverter(typeof(PatchJsonConverter))]
public sealed class JsonPatch(Value value)
{
    /// <summary>The array of operations, which is well formed.</summary>
    public Value Value => value;

    /// <summary>Gives <see cref="Value"/>, or missing for null.</summary>
    public static implicit operator Value(JsonPatch? patch) => patch?.Value ?? Value.Missing;

    /// <summary>How minimal APIs get the parameter.</summary>
    public static ValueTask<JsonPatch?> BindAsync(HttpContext context) =>
        new(RequestBody.Of(context).Argument as JsonPatch);
}
