using System.Text.Json.Nodes;

namespace Reshape.Values.Interop;

/// <summary>
/// One read or edit of a <see cref="JsonNode"/> tree. It hands out the views, and logs their changes so that a failed
/// edit can be undone.
/// </summary>
internal sealed class NodeTree
{
    private Stack<Action>? _undo;
    private (JsonNode? Node, Value Value) _lastSeen;

    /// <summary>A copy of the whole tree from before the edit, or missing if the edit did not ask for one.</summary>
    public Value Before { get; private set; }

    /// <summary>Runs an edit on a view of the tree, all or nothing, and says whether it changed anything.</summary>
    public static bool Edit(JsonNode root, Func<Value, Value> edit, bool keepsCopy = false)
    {
        var tree = new NodeTree
        {
            Before = keepsCopy ? JsonNodes.WithCaseRuleOf(root, JsonNodes.ReadWhole(root)) : default,
        };
        try
        {
            var view = tree.View(root);
            var result = edit(view);
            // An edit that worked in place gives the view back, and has logged whatever it changed.
            if (result.HasSameBits(view))
                return tree._undo is not null;
            tree.Refill(root, result);
            return true;
        }
        catch
        {
            while (tree._undo?.TryPop(out var undo) == true)
                undo();
            throw;
        }
    }

    /// <summary>A view of a container, or a copy of anything else.</summary>
    public Value View(JsonNode? node)
    {
        var canView = node is JsonArray || (node is JsonObject entries && JsonNodes.CanOpen(entries));
        var value = canView ? new Value(new NodeView(node!, this)) : JsonNodes.Read(node);
        _lastSeen = (node, value);
        return value;
    }

    /// <summary>The tree's own node for what a read has just given, or a new one if the read put it together.</summary>
    public JsonNode? NodeOf(Value result)
    {
        if (result.IsContainer && result.Container is NodeView view)
            return view.Node;
        return result.HasSameBits(_lastSeen.Value) ? _lastSeen.Node : JsonNodes.Make(result);
    }

    /// <summary>Notes how to take back a change that has just been made.</summary>
    public void Log(Action undo)
    {
        _undo ??= new();
        _undo.Push(undo);
    }

    /// <summary>Gives the root new contents. The caller holds it, so it cannot be swapped for another node.</summary>
    public void Refill(JsonNode root, Value contents)
    {
        var isSameKind = (root is JsonObject && contents.IsObject) || (root is JsonArray && contents.IsArray);
        if (!isSameKind)
            throw new ReshapeDataException($"the node itself cannot be turned into {Description.Of(contents)} in place")
            {
                Hint = "edit it through its parent",
            };
        // The contents may hold views of the root, so they are copied before it is cleared.
        var view = new NodeView(root, this);
        var children = contents.Select(view.Make).ToList();
        // An object with a repeated key cannot be read, and so cannot be put back either.
        if (root is JsonObject entries && !JsonNodes.CanOpen(entries))
            entries.Clear();
        if (view.Count > 0)
            view.Remove([.. Enumerable.Range(0, view.Count)]);
        for (var i = 0; i < children.Count; i++)
            view.InsertNode(i, contents.IsObject ? contents.Container.KeyAt(i) : null, children[i]);
    }
}
