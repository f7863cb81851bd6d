using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;

namespace Reshape.AspNetCore;

/// <summary>
/// A JSON Merge Patch (RFC 7396) from a body of type <c>application/merge-patch+json</c> or
/// <c>application/json</c>. It converts to the <see cref="Reshape.Value"/> that the patch methods take.
/// </summary>
/// <param name="value">The patch.</param>
[JsonConverter(typeof(PatchJsonConverter))]
public sealed class MergePatch(Value value)
{
    /// <summary>The patch.</summary>
    public Value Value => value;

    /// <summary>Gives <see cref="Value"/>, or missing for null.</summary>
    public static implicit operator Value(MergePatch? patch) => patch?.Value ?? Value.Missing;

    /// <summary>How minimal APIs get the parameter.</summary>
    public static ValueTask<MergePatch?> BindAsync(HttpContext context) =>
        new(RequestBody.Of(context).Argument as MergePatch);
}
