using Microsoft.AspNetCore.Http;
using Reshape.Verbs.Changes;

namespace Reshape.AspNetCore;

/// <summary>A body that has been read and checked. The request keeps it for the binders.</summary>
/// <param name="Argument">What the handler gets, or null if an optional body is absent.</param>
internal sealed record RequestBody(object? Argument)
{
    public static RequestBody Of(HttpContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return context.Features.Get<RequestBody>()
            ?? throw new InvalidOperationException("To bind a patch from the body, call services.AddReshape().");
    }

    /// <exception cref="ReshapeException">The body is malformed.</exception>
    public static RequestBody Parse(ReadOnlySpan<byte> text, BodyParameter parameter)
    {
        // Some editors and shells put a byte-order mark before the text, which ASP.NET Core's own reader allows.
        var value = Value.Parse(text.StartsWith("\uFEFF"u8) ? text["\uFEFF"u8.Length..] : text, strict: true);
        if (parameter.Type == typeof(Value))
            return new(value);
        if (parameter.Type == typeof(MergePatch))
            return new(new MergePatch(value));
        PatchOperation.ReadAll(value);
        return new(new JsonPatch(value));
    }
}
