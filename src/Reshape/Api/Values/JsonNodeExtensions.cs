using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Reshape.Drafts;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape;

/// <summary>
/// Reads and edits a <see cref="JsonNode"/> tree in place, through the paths that <see cref="Value"/> takes. An edit
/// that fails leaves the tree as it was.
/// </summary>
public static partial class JsonNodeExtensions
{
    /// <summary>
    /// The tree's own node that a path leads to, or null. A path that selects several gives a new array of copies;
    /// <see cref="LocateAt"/> gives the nodes themselves.
    /// </summary>
    public static JsonNode? GetAt(this JsonNode? node, KeyPath path, PathOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (options is null && NodeLookup.Find(node, path.Source.Fixed, out var found) is not null)
            return found;
        var tree = new NodeTree();
        return tree.NodeOf(tree.View(node).Get(path, options));
    }

    /// <summary>Reads a scalar, or gives the fallback for missing and null.</summary>
    /// <exception cref="ReshapeDataException">
    /// What is there does not fit the type. The error has the path, what was found and the type.
    /// </exception>
    public static T GetAt<T>(this JsonNode? node, KeyPath path, T fallback)
    {
        ArgumentNullException.ThrowIfNull(path);
        var isKnown = NodeLookup.Find(node, path.Source.Fixed, out var leaf) is not null;
        var found =
            isKnown && leaf is null or JsonValue
                ? JsonNodes.Read(leaf)
                : new NodeTree().View(node).GetNarrowed<T>(path);
        if (found.IsNullOrMissing)
            return fallback;
        return path.Convert<T>(found.IsContainer ? Value.From(found.ToJsonElement()) : found);
    }

    /// <summary>Whether a path leads to anything, null included.</summary>
    public static bool HasAt(this JsonNode? node, KeyPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return NodeLookup.Find(node, path.Source.Fixed, out _) ?? new NodeTree().View(node).Has(path);
    }

    /// <summary>
    /// The tree's own nodes that a path leads to, as one flat list, each with the path of keys and indexes that leads
    /// to it alone.
    /// </summary>
    public static IReadOnlyList<(KeyPath Path, JsonNode? Node)> LocateAt(this JsonNode? node, KeyPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var root = new NodeTree().View(node);
        return new NodeMatches(
            path.For(root).Locate(root).Select(found => (KeyPath.To(found.Place), NodeAt(found.Place, found.Value)))
        );

        JsonNode? NodeAt(Place place, Value value)
        {
            if (place.Outer is null)
                return node;
            return place.Holder.Container is NodeView view ? view.NodeAt(place.Slot.Index) : value.ToJsonNode();
        }
    }

    /// <summary>
    /// Makes an array of matches, each an object with a <c>path</c> and a <c>value</c>, to serialize.
    /// </summary>
    public static Value ToValue(this IEnumerable<(KeyPath Path, JsonNode? Node)> matches) =>
        matches.Select(static match => (match.Path, Value.From(match.Node))).ToValue();

    /// <summary>
    /// Puts a value wherever a path leads, and creates the absent or null parents. Setting missing removes.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// A string, number or boolean is in the way, or an index is before the start.
    /// </exception>
    // A number converts to a JsonNode as readily as to a Value, and a bare null to anything: the priorities settle
    // both.
    [OverloadResolutionPriority(1)]
    public static void SetAt(this JsonNode node, KeyPath path, Value to, PathOptions? options = null) =>
        Edit(node, path, root => root.Set(path, to, options));

    /// <summary>Puts a string, or null, wherever a path leads, and creates the absent or null parents.</summary>
    [OverloadResolutionPriority(2)]
    public static void SetAt(this JsonNode node, KeyPath path, string? to, PathOptions? options = null) =>
        node.SetAt(path, (Value)to, options);

    /// <summary>
    /// Puts a copy of a node wherever a path leads, so that the node may have a parent already, even in this tree.
    /// </summary>
    public static void SetAt(this JsonNode node, KeyPath path, JsonNode? to, PathOptions? options = null) =>
        node.SetAt(path, Value.From(to), options);

    /// <summary>
    /// Puts an enum wherever a path leads: as its number, unless its type has a <c>[JsonConverter]</c>.
    /// </summary>
    public static void SetAt<TEnum>(this JsonNode node, KeyPath path, TEnum to, PathOptions? options = null)
        where TEnum : struct, Enum => node.SetAt(path, Enums<TEnum>.Read(to), options);

    /// <summary>
    /// Replaces each node that a path leads to with what a function makes of a copy of it, and passes over what is
    /// absent. A missing result removes.
    /// </summary>
    public static void UpdateAt(
        this JsonNode node,
        KeyPath path,
        Func<Value, Value> update,
        PathOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(update);
        Edit(node, path, root => root.Update(path, old => update(LiveContainer.Snapshot(old)), options));
    }

    /// <summary>
    /// Replaces each node that a path leads to, with a function that also gets its place. The ancestors show the
    /// changes made so far.
    /// </summary>
    public static void UpdateAt(
        this JsonNode node,
        KeyPath path,
        Func<Value, Place, Value> update,
        PathOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(update);
        Edit(node, path, root =>
            root.Update(path, (old, place) => update(LiveContainer.Snapshot(old), place.Pinned()), options)
        );
    }

    /// <summary>
    /// As <c>UpdateAt</c>, but the function also runs where the value is missing, and the absent parents are created.
    /// </summary>
    public static void UpsertAt(
        this JsonNode node,
        KeyPath path,
        Func<Value, Value> update,
        PathOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(update);
        Edit(node, path, root => root.Upsert(path, old => update(LiveContainer.Snapshot(old)), options));
    }

    /// <summary>
    /// Gives the key that a path leads to a new name. It keeps its place and its node, and replaces any key that has
    /// that name.
    /// </summary>
    public static void RenameAt(this JsonNode node, KeyPath path, string name, PathOptions? options = null) =>
        Edit(node, path, root => root.Rename(path, name, options));

    /// <summary>Removes what a path leads to, and says whether there was anything.</summary>
    public static bool RemoveAt(this JsonNode node, KeyPath path, PathOptions? options = null) =>
        Edit(node, path, root => root.Remove(path, options));

    /// <summary>
    /// A view whose members are keys, for assigning through absent parents: <c>node.AsDynamic().x.y.z = 1</c>. Reading
    /// creates nothing. A string, boolean or number reads as a .NET one. Anything else can be indexed, cast,
    /// enumerated, compared with null, and given <c>Add</c> and <c>Remove</c>.
    /// </summary>
    [RequiresUnreferencedCode(DynamicPlace.NeedsBinder)]
    [RequiresDynamicCode(DynamicPlace.NeedsBinder)]
    public static dynamic AsDynamic(this JsonNode node) =>
        DynamicPlace.Of(node ?? throw new ArgumentNullException(nameof(node)), Route.Root);

    private static bool Edit(JsonNode node, KeyPath path, Func<Value, Value> edit)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(path);
        return NodeTree.Edit(node, edit, keepsCopy: path.ReadsRoot);
    }
}
