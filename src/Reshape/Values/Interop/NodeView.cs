using System.Text.Json.Nodes;

namespace Reshape.Values.Interop;

/// <summary>
/// A <see cref="JsonObject"/> or <see cref="JsonArray"/> seen as a container. It keeps nothing, so it always shows
/// the node as it is now.
/// </summary>
internal sealed class NodeView(JsonNode node, NodeTree tree) : LiveContainer(node is JsonObject)
{
    public JsonNode Node => node;

    public NodeTree Tree => tree;

    public JsonNode? NodeAt(int slot) => node is JsonObject entries ? entries.GetAt(slot).Value : node[slot];

    public override string KeyAt(int slot) => node.AsObject().GetAt(slot).Key;

    public override void Replace(int slot, Value value)
    {
        // A child that was edited in place comes back as a view of itself.
        var isSameNode = value.IsContainer && value.Container is NodeView view && view.Node == NodeAt(slot);
        if (!isSameNode)
            ReplaceNode(slot, Make(value));
    }

    public override void Append(string? key, Value value) => InsertNode(Count, key, Make(value));

    public void ReplaceNode(int slot, JsonNode? child)
    {
        var before = NodeAt(slot);
        node[slot] = child;
        tree.Log(() => node[slot] = before);
    }

    public void InsertNode(int slot, string? key, JsonNode? child)
    {
        // One edit may add two keys that are one to a case-insensitive object.
        if (key is not null && Find(key) is >= 0 and var taken)
            throw CaseClashes.Fault(KeyAt(taken), key);
        Insert(slot, key, child);
        tree.Log(() => Delete(slot));
    }

    /// <summary>
    /// Gives a key another name, and drops any other key of that name. The child stays the same node.
    /// </summary>
    public void Rename(int slot, string name)
    {
        if (KeyAt(slot) == name)
            return;
        var child = NodeAt(slot);
        var other = Find(name);
        var replacesOther = other >= 0 && other != slot;
        Remove(replacesOther ? [slot, other] : [slot]);
        InsertNode(replacesOther && other < slot ? slot - 1 : slot, name, child);
    }

    /// <summary>Makes a node that can be a child of this one.</summary>
    public JsonNode? Make(Value value)
    {
        // A child takes over its parent's options, and would fail only when it was next read.
        if (value.IsContainer && JsonNodes.IgnoresCase(node))
            CaseClashes.Refuse(value);
        return JsonNodes.Make(value);
    }

    public override void Remove(HashSet<int> slots)
    {
        // Each removal moves all that follows it. So to remove several, it is cheaper to take out everything from the
        // first one on, last to first, and then put back those that stay.
        var first = slots.Min();
        var end = slots.Count == 1 ? first + 1 : Count;
        var taken = new (string? Key, JsonNode? Node)[end - first];
        for (var slot = end - 1; slot >= first; slot--)
        {
            taken[slot - first] = (IsObject ? KeyAt(slot) : null, NodeAt(slot));
            Delete(slot);
        }

        var kept = taken.Where((_, i) => !slots.Contains(first + i)).ToArray();
        InsertAll(first, kept);
        tree.Log(() =>
        {
            for (var slot = first + kept.Length - 1; slot >= first; slot--)
                Delete(slot);
            InsertAll(first, taken);
        });
    }

    private protected override Value Copy() => JsonNodes.WithCaseRuleOf(node, JsonNodes.Read(node));

    private protected override int LoadCount() => node is JsonObject entries ? entries.Count : node.AsArray().Count;

    private protected override Value LoadChild(int slot) => tree.View(NodeAt(slot));

    private protected override Value[] LoadItems() => [.. Enumerable.Range(0, Count).Select(LoadChild)];

    private protected override KeyLayout LoadLayout() => LayoutCache.Of([.. Enumerable.Range(0, Count).Select(KeyAt)]);

    private protected override int LoadSlot(string key) => node.AsObject().IndexOf(key);

    private protected override int LoadSlot(string key, ref SlotCache cache) => LoadSlot(key);

    private void InsertAll(int slot, (string? Key, JsonNode? Node)[] children)
    {
        foreach (var (key, child) in children)
            Insert(slot++, key, child);
    }

    private void Insert(int slot, string? key, JsonNode? child)
    {
        if (node is JsonObject entries)
            entries.Insert(slot, key!, child);
        else
            node.AsArray().Insert(slot, child);
    }

    private void Delete(int slot)
    {
        if (node is JsonObject entries)
            entries.RemoveAt(slot);
        else
            node.AsArray().RemoveAt(slot);
    }
}
