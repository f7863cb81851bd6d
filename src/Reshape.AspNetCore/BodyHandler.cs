using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Reshape.AspNetCore;

/// <summary>Reads the body before an endpoint runs, and turns what goes wrong into problem details.</summary>
internal sealed class BodyHandler(BodyParameter parameter, RequestDelegate next)
{
    public async Task HandleAsync(HttpContext context)
    {
        var answer = await ReadAsync(context).ConfigureAwait(false);
        try
        {
            if (answer is null)
                await next(context).ConfigureAwait(false);
        }
        catch (ReshapeDataException error) when (!context.Response.HasStarted)
        {
            answer = Problem(error, StatusOf(error));
        }

        if (answer is not null)
            await answer.ExecuteAsync(context).ConfigureAwait(false);
    }

    private static int StatusOf(ReshapeDataException error) =>
        error.PatchFailure switch
        {
            PatchFailure.Malformed => Status400BadRequest,
            PatchFailure.TestFailed => Status409Conflict,
            _ => Status422UnprocessableEntity,
        };

    private static IResult Problem(ReshapeException error, int status)
    {
        if (error is ReshapeValidationException invalid)
            return Results.ValidationProblem(invalid.Faults.ToDictionary(), statusCode: status);
        var place = error.Path is { } path ? new Dictionary<string, object?> { ["path"] = path } : null;
        return Results.Problem(error.Message, statusCode: status, extensions: place);
    }

    /// <summary>Gives the answer if the request is refused, and else null.</summary>
    private async Task<IResult?> ReadAsync(HttpContext context)
    {
        var request = context.Request;
        var hasBody = context.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody ?? true;
        if (!hasBody && parameter.IsOptional)
        {
            Offer(context, new RequestBody(null), default);
            return null;
        }

        if (!hasBody)
            return Results.Problem("the request has no body", statusCode: Status400BadRequest);
        if (!IsAccepted(request.ContentType))
            return Unsupported(context);

        // The server's limit on the size of a body holds for this copy.
        var copy = new MemoryStream();
        await request.Body.CopyToAsync(copy, context.RequestAborted).ConfigureAwait(false);
        copy.Position = 0;
        request.Body = copy;
        var text = copy.GetBuffer().AsMemory(0, (int)copy.Length);
        try
        {
            Offer(context, RequestBody.Parse(text.Span, parameter), text.Span);
            return null;
        }
        catch (ReshapeException error)
        {
            return Problem(error, Status400BadRequest);
        }
    }

    private bool IsAccepted(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type)
        && parameter.Accepts(type.MediaType.ToString())
        && HeaderUtilities.RemoveQuotes(type.Charset).ToString().ToUpperInvariant() is "" or "UTF-8";

    private IResult Unsupported(HttpContext context)
    {
        if (HttpMethods.IsPatch(context.Request.Method))
            context.Response.Headers["Accept-Patch"] = string.Join(", ", parameter.MediaTypes);
        var detail = $"the body must be {string.Join(" or ", parameter.MediaTypes)}, in UTF-8";
        return Results.Problem(detail, statusCode: Status415UnsupportedMediaType);
    }

    private void Offer(HttpContext context, RequestBody body, ReadOnlySpan<byte> text)
    {
        context.Features.Set(body);
        if (!parameter.IsSoughtInQuery)
            return;

        // Minimal APIs look in the query for a type that has TryParse, and have no hook to change that. So the text
        // is put there. The query string, which logs show, stays as it was.
        var query = new Dictionary<string, StringValues>(context.Request.Query, StringComparer.OrdinalIgnoreCase);
        query.Remove(parameter.Name);
        if (!text.IsEmpty)
            query[parameter.Name] = Encoding.UTF8.GetString(text);
        context.Features.Set<IQueryFeature>(new QueryFeature(new QueryCollection(query)));
    }
}
