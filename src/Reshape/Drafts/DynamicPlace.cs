using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Reshape.Paths;
using Reshape.Paths.JsonPath;
using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape.Drafts;

/// <summary>A place in a draft or in a <see cref="JsonNode"/> tree, as <c>dynamic</c> code sees it.</summary>
/// <param name="read">Gives what is here now, which may be a live view.</param>
/// <param name="peek">
/// Says whether that is a scalar, and its length if it is an array, without building a container.
/// </param>
/// <param name="child">Gives the place of a key or an index.</param>
/// <param name="assign">Writes a key or an index.</param>
/// <param name="node">Gives the tree's own node, if this is in a tree.</param>
[RequiresUnreferencedCode(NeedsBinder)]
[RequiresDynamicCode(NeedsBinder)]
[JsonConverter(typeof(PlaceConverter<DynamicPlace>))]
internal sealed class DynamicPlace(
    Func<Value> read,
    Func<(bool IsScalar, int? Length)> peek,
    Func<PathPart, DynamicPlace> child,
    Action<PathPart, Value> assign,
    Func<JsonNode?>? node = null
) : IDynamicMetaObjectProvider, IHoldsValue
{
    public const string NeedsBinder =
        "The dynamic forms bind members at run time. Use Edit or SetAt, which are safe for trimming and AOT.";

    public Value Value => LiveContainer.Snapshot(read());

    // A scalar is handed out as itself, so C#'s own operators work on it.
    private object? Exposed => peek().IsScalar ? PlainObjects.Make(read()) : this;

    public static DynamicPlace Of(Draft draft) =>
        new(
            () => draft.Value,
            () => (draft.IsScalar, draft.IsArray ? draft.Count : null),
            part => Of(draft.Child(part)),
            draft.Assign
        );

    public static DynamicPlace Of(JsonNode root, Route route)
    {
        var held = NodeIn(ReadAt(root, route));
        return new(Read, Peek, Child, Assign, () => NodeIn(Read()));

        // A container that is held in a variable stays the same node, even if it is then moved or replaced.
        (JsonNode Root, Route Route) Anchor() =>
            held is null || NodeIn(ReadAt(root, route)) == held ? (root, route) : (held, Route.Root);

        Value Read()
        {
            var (top, way) = Anchor();
            return ReadAt(top, way);
        }

        DynamicPlace Child(PathPart part)
        {
            var (top, way) = Anchor();
            return Of(top, RouteTo(way, part));
        }

        void Assign(PathPart part, Value value)
        {
            var (top, way) = Anchor();
            NodeTree.Edit(top, view => RouteTo(way, part).Write(view, Change.Set(value)));
        }

        (bool IsScalar, int? Length) Peek()
        {
            var here = Read();
            if (here.IsArray)
                return (IsScalar: false, here.Count);
            return (IsScalar: !here.IsContainer && !here.IsNullOrMissing, Length: null);
        }
    }

    public DynamicMetaObject GetMetaObject(Expression parameter) => new DynamicBinding(parameter, this);

    public object? Get(object? key)
    {
        // An array has no keys for these names to hide.
        if (key is "Count" or "Length" && peek().Length is { } length)
            return length;
        return child(PartOf(key)).Exposed;
    }

    public object? Set(object? key, object? value)
    {
        assign(PartOf(key), ValueOf(value));
        return value;
    }

    public object? Add(object? item) => Set(peek().Length ?? 0, item);

    public bool Remove(object? key)
    {
        var isThere = child(PartOf(key)).IsThere();
        assign(PartOf(key), Value.Missing);
        return isThere;
    }

    public bool Holds(object? other) => Equality.AreLooselyEqual(read(), ValueOf(other));

    public T To<T>()
    {
        // A foreach over a dynamic value converts it to IEnumerable.
        if (typeof(T) == typeof(IEnumerable))
            return (T)(object)Children();
        var wantsNode = typeof(T).IsAssignableTo(typeof(JsonNode));
        return wantsNode && node?.Invoke() is T own ? own : Value.To<T>();
    }

    public override string ToString() => Value.ToString();

    private static Value ReadAt(JsonNode root, Route route) => route.Read(new NodeTree().View(root));

    private static JsonNode? NodeIn(Value value) =>
        value is { IsContainer: true, Container: NodeView view } ? view.Node : null;

    // JSONPath's steps are used because they never cross an array or read an index as a key.
    private static Route RouteTo(Route route, PathPart part) =>
        route.Then(new([part.Key is { } key ? new MemberStep(key) : new ItemStep(part.Index)]));

    private static Value ValueOf(object? thing) =>
        thing is IHoldsValue place ? place.Value : Value.From<object?>(thing);

    private static PathPart PartOf(object? key) =>
        key switch
        {
            string name => name,
            int index => index,
            long index => Math.Clamp(index, -int.MaxValue, int.MaxValue),
            _ => throw new ArgumentException("A key must be a string or an integer.", nameof(key)),
        };

    private bool IsThere() => !read().IsMissing;

    private List<object?> Children() =>
        read() is { IsArray: true } items
            ? [.. Enumerable.Range(0, items.Count).Select(i => Get(i))]
            : [.. read().Keys.Select(Get)];
}
