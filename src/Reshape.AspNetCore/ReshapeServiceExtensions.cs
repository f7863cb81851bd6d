using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Reshape.AspNetCore;

/// <summary>Adds Reshape to a web application.</summary>
public static class ReshapeServiceExtensions
{
    /// <summary>
    /// Binds <see cref="Value"/>, <see cref="JsonPatch"/> and <see cref="MergePatch"/> parameters from the body, in MVC
    /// and minimal APIs, and describes them in OpenAPI. An endpoint that has one answers with problem details: 400 for
    /// a malformed body, 415 for another media type, 409 for a failed test, and 422 for any other
    /// <see cref="ReshapeDataException"/>.
    /// </summary>
    public static IServiceCollection AddReshape(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.AddProblemDetails();
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, BodyEndpoints>());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IConfigureOptions<MvcOptions>, MvcBinding>());
        services.TryAddEnumerable(ServiceDescriptor.Transient<IApiDescriptionProvider, BodyDescriptions>());
        return services.ConfigureHttpJsonOptions(static json =>
            json.SerializerOptions.TypeInfoResolverChain.Add(BodyShapes.Default)
        );
    }
}
