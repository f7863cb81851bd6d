using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// A compiled key, which is what a list function asks of each item: <c>.age</c> in <c>sort(desc(.age))</c>. It gets the
/// item and its index, and may be marked by <c>desc</c> or <c>each</c>.
/// </summary>
internal sealed record Accessor(Lambda Lambda, bool IsDescending = false, bool IsEach = false)
{
    public Route? Route => Lambda.Route;

    public bool ReadsIndex => Lambda.Arity > 1;

    public ItemKey Key
    {
        get
        {
            // This runs for every item, so each case gets the cheapest delegate that serves it.
            var lambda = Lambda;
            if (Route is { } route)
                return new RouteCode(route).Read;
            if (lambda.Captured.Length == 0)
                return new KeyCode(lambda.Body, lambda.Scope).Read;
            return (item, index) => lambda.Call(item, index);
        }
    }
}
