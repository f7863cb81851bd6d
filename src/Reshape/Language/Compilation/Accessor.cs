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
            var body = lambda.Body;
            var scope = lambda.Scope;
            if (Route is { } route)
                return (item, _) => route.Read(item);
            if (lambda.Captured.Length == 0)
                return (item, _) => body(item, scope);
            return (item, index) => lambda.Call(item, index);
        }
    }
}
