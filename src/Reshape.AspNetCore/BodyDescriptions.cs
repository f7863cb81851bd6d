using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Patterns;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Reshape.AspNetCore;

/// <summary>Describes our bodies and their problems to the API explorer, which OpenAPI generators read.</summary>
internal sealed class BodyDescriptions : IApiDescriptionProvider
{
    // After the framework's providers, which have negative orders.
    public int Order => 0;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        foreach (var api in context.Results)
        {
            var route = RoutePatternFactory.Parse(api.RelativePath ?? "");
            var action = api.ActionDescriptor;
            if ((BodyParameter.Of(action) ?? BodyParameter.Find(action.EndpointMetadata, route)) is not { } body)
                continue;
            DescribeBody(api, body);
            DescribeProblems(api, body);
        }
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context) { }

    private static void DescribeBody(ApiDescription api, BodyParameter body)
    {
        var parameters = api.ParameterDescriptions;
        foreach (var old in parameters.Where(old => old.Name == body.Name || old.Source == BindingSource.Body).ToList())
            parameters.Remove(old);
        var shape = BodyShapes.Describing(body.Type);
        parameters.Add(
            new()
            {
                Name = body.Name,
                Source = BindingSource.Body,
                IsRequired = !body.IsOptional,
                Type = shape,
                ModelMetadata = MetadataOf(shape),
            }
        );
        api.SupportedRequestFormats.Clear();
        foreach (var mediaType in body.MediaTypes)
            api.SupportedRequestFormats.Add(new() { MediaType = mediaType });
    }

    private static void DescribeProblems(ApiDescription api, BodyParameter body)
    {
        // A generator assumes a success only while no answer is listed.
        var answers = api.SupportedResponseTypes;
        if (answers.Count == 0)
            answers.Add(new() { StatusCode = Status200OK, Type = typeof(void) });

        List<int> statuses = [Status400BadRequest, Status415UnsupportedMediaType, Status422UnprocessableEntity];
        if (body.Type == typeof(JsonPatch))
            statuses.Insert(1, Status409Conflict);
        foreach (var status in statuses.Where(status => answers.All(answer => answer.StatusCode != status)))
        {
            answers.Add(
                new()
                {
                    StatusCode = status,
                    Type = typeof(ProblemDetails),
                    ModelMetadata = MetadataOf(typeof(ProblemDetails)),
                    ApiResponseFormats = [new() { MediaType = "application/problem+json" }],
                }
            );
        }
    }

    private static ModelMetadata MetadataOf(Type type) => new EmptyModelMetadataProvider().GetMetadataForType(type);
}
