using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// A compiled key: a function of an item and its index, perhaps marked by <c>desc</c> or <c>each</c>.
/// </summary>
internal sealed record Accessor(Lambda Lambda, bool IsDescending = false, bool IsEach = false)
{
    public Route? Route => Lambda.Route;

    public bool ReadsIndex => Lambda.Arity > 1;

    public ItemKey Key
    {
        get
        {
            var (lambda, body, scope) = (Lambda, Lambda.Body, Lambda.Scope);
            return Route is { } route ? (item, _) => route.Read(item)
                : lambda.Captured.Length == 0 ? (item, _) => body(item, scope)
                : (item, index) => lambda.Call(item, index);
        }
    }
}
