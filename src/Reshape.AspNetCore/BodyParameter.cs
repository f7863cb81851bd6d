using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Reshape.AspNetCore;

/// <summary>The parameter of a handler that takes the request's body.</summary>
internal sealed class BodyParameter(ParameterInfo parameter)
{
    public const string Json = "application/json";
    private const string JsonPatchType = "application/json-patch+json";
    private const string MergePatchType = "application/merge-patch+json";

    public string Name => parameter.Name!;

    public Type Type { get; } = TypeOf(parameter);

    public bool IsOptional { get; } =
        parameter.HasDefaultValue
        || new NullabilityInfoContext().Create(parameter).WriteState == NullabilityState.Nullable;

    /// <summary>Whether it is a bare <see cref="Value"/> of a minimal API.</summary>
    public bool IsSoughtInQuery { get; private init; }

    /// <summary>The media types that it is described with, the best first.</summary>
    public string[] MediaTypes
    {
        get
        {
            if (Type == typeof(Value))
                return [Json];
            return [Type == typeof(JsonPatch) ? JsonPatchType : MergePatchType, Json];
        }
    }

    /// <summary>Finds it among an endpoint's metadata, or gives null.</summary>
    public static BodyParameter? Find(IEnumerable<object> metadata, RoutePattern? route)
    {
        var ofAction = metadata.OfType<ActionDescriptor>().Select(Of).FirstOrDefault();
        var ofHandler = metadata
            .OfType<IParameterBindingMetadata>()
            .Select(static binding => binding.ParameterInfo)
            .FirstOrDefault(parameter =>
                IsBody(parameter, isInRoute: route?.GetParameter(parameter.Name!) is not null)
            );
        if (ofHandler is null)
            return ofAction;
        var isBare = !ofHandler.GetCustomAttributes(inherit: true).OfType<IFromBodyMetadata>().Any();
        return new(ofHandler) { IsSoughtInQuery = isBare && TypeOf(ofHandler) == typeof(Value) };
    }

    /// <summary>Finds it among the parameters of an MVC action, or gives null.</summary>
    public static BodyParameter? Of(ActionDescriptor action) =>
        action
            .Parameters.OfType<ControllerParameterDescriptor>()
            .Where(static parameter => parameter.BindingInfo?.BinderType == typeof(MvcBinding))
            .Select(static parameter => new BodyParameter(parameter.ParameterInfo))
            .FirstOrDefault();

    /// <summary>Whether a parameter has one of our types, and does not ask for another source.</summary>
    public static bool IsBody(ParameterInfo parameter, bool isInRoute)
    {
        var type = TypeOf(parameter);
        if (type != typeof(Value) && type != typeof(JsonPatch) && type != typeof(MergePatch))
            return false;
        var attributes = parameter.GetCustomAttributes(inherit: true);
        if (attributes.OfType<IFromBodyMetadata>().Any())
            return true;
        return !isInRoute && !attributes.OfType<IBindingSourceMetadata>().Any();
    }

    public bool Accepts(string mediaType) =>
        MediaTypes.Contains(mediaType, StringComparer.OrdinalIgnoreCase)
        || (Type == typeof(Value) && mediaType.EndsWith("+json", StringComparison.OrdinalIgnoreCase));

    private static Type TypeOf(ParameterInfo parameter) =>
        Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
}
