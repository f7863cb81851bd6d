using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;

namespace Reshape.AspNetCore;

/// <summary>
/// Puts a <see cref="BodyHandler"/> around each endpoint that takes a body of ours. Routing is the one place where a
/// service can reach the endpoints of both MVC and minimal APIs.
/// </summary>
internal sealed class BodyEndpoints : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<Endpoint, Endpoint> _wrapped = [];

    // Last, so that the other policies have chosen and resolved their endpoints.
    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        ContainsDynamicEndpoints(endpoints) || endpoints.Any(endpoint => Wrapped(endpoint) != endpoint);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (candidates.IsValidCandidate(i))
                candidates.ReplaceEndpoint(i, Wrapped(candidates[i].Endpoint), candidates[i].Values);
        }

        return Task.CompletedTask;
    }

    private Endpoint Wrapped(Endpoint endpoint) => _wrapped.GetValue(endpoint, Wrap);

    private static Endpoint Wrap(Endpoint endpoint)
    {
        var route = endpoint as RouteEndpoint;
        if (
            endpoint.RequestDelegate is not { } next
            || BodyParameter.Find(endpoint.Metadata, route?.RoutePattern) is not { } body
        )
            return endpoint;
        RequestDelegate handle = new BodyHandler(body, next).HandleAsync;
        return route is null
            ? new Endpoint(handle, endpoint.Metadata, endpoint.DisplayName)
            : new RouteEndpoint(handle, route.RoutePattern, route.Order, route.Metadata, route.DisplayName);
    }
}
