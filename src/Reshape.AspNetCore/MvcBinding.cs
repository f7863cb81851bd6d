using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Reshape.AspNetCore;

/// <summary>Marks the body parameters of MVC actions, and hands them the body that has been read.</summary>
internal sealed class MvcBinding : IConfigureOptions<MvcOptions>, IParameterModelConvention, IModelBinder
{
    public void Configure(MvcOptions options) => options.Conventions.Add(this);

    public void Apply(ParameterModel parameter)
    {
        if (BodyParameter.IsBody(parameter.ParameterInfo, IsInRoute(parameter)))
            parameter.BindingInfo = new() { BindingSource = BindingSource.Body, BinderType = typeof(MvcBinding) };
    }

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (RequestBody.Of(bindingContext.HttpContext).Argument is { } argument)
        {
            // Validation would walk every part of a value, and find nothing to check.
            bindingContext.ValidationState[argument] = new ValidationStateEntry { SuppressValidation = true };
            bindingContext.Result = ModelBindingResult.Success(argument);
        }

        return Task.CompletedTask;
    }

    private static bool IsInRoute(ParameterModel parameter) =>
        parameter
            .Action.Selectors.Concat(parameter.Action.Controller.Selectors)
            .Select(static selector => selector.AttributeRouteModel?.Template?.TrimStart('~'))
            .Any(template =>
                template is not null && RoutePatternFactory.Parse(template).GetParameter(parameter.Name) is not null
            );
}
