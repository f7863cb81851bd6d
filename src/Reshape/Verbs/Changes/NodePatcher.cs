using System.Text.Json.Nodes;
using Reshape.Paths;
using Reshape.Paths.Pointers;
using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Applies a JSON Patch to a <see cref="JsonNode"/> tree in place, so that other nodes stay as they are.
/// </summary>
internal sealed class NodePatcher(Value root)
{
    public static Value Apply(Value root, PatchOperation[] operations)
    {
        if (ViewOf(root) is not { } view)
            return Patcher.Apply(root, operations);

        var patcher = new NodePatcher(root);
        foreach (var operation in operations)
        {
            try
            {
                // The rest is left to the patcher of values: it replaces the root, or says why the operation fails.
                if (!patcher.TryRun(operation))
                    view.Tree.Refill(view.Node, Patcher.Apply(LiveContainer.Snapshot(root), [operation]));
            }
            catch (ReshapeDataException error) when (error.InPatch(PatchFailure.DoesNotApply).PassOn())
            {
                throw;
            }
        }

        return root;
    }

    private static NodeView? ViewOf(Value value) => value.IsContainer ? value.Container as NodeView : null;

    private bool TryRun(PatchOperation operation)
    {
        var path = operation.Path;
        switch (operation.Name)
        {
            case "add":
                return TryAdd(path, parent => parent.Make(operation.Value));
            case "copy":
                var original = Read(operation.From);
                return !original.IsMissing && TryAdd(path, parent => parent.Make(original));
            case "move":
                return TryMove(operation.From, path);
            case "test":
                return LiveContainer.Snapshot(Read(path)) == operation.Value;
        }

        if (Find(path) is not var (holder, slot))
            return false;
        if (operation.Name == "remove")
            holder.Remove([slot]);
        else
            holder.Replace(slot, operation.Value);
        return true;
    }

    private bool TryMove(TokenStep[] from, TokenStep[] to)
    {
        if (Find(from) is not var (holder, slot))
            return false;
        // A move to the same place changes nothing, and one into itself is an error.
        if (
            to.Length >= from.Length
            && Find(to[..from.Length]) is var (other, otherSlot)
            && other.Node == holder.Node
            && otherSlot == slot
        )
            return to.Length == from.Length;

        var key = holder.IsObject ? holder.KeyAt(slot) : null;
        var moved = holder.NodeAt(slot);
        holder.Remove([slot]);
        if (TryAdd(to, _ => moved))
            return true;
        holder.InsertNode(slot, key, moved);
        return false;
    }

    private bool TryAdd(TokenStep[] path, Func<NodeView, JsonNode?> make)
    {
        if (ParentOf(path) is not { } parent)
            return false;
        var slot = path[^1].SelectOne(parent, root).Index;
        if (slot > parent.Count)
            return false;
        if (!parent.IsObject)
            parent.InsertNode(slot, null, make(parent));
        else if (slot < 0)
            parent.InsertNode(parent.Count, path[^1].Key, make(parent));
        else
            parent.ReplaceNode(slot, make(parent));
        return true;
    }

    private (NodeView Holder, int Slot)? Find(TokenStep[] path)
    {
        if (ParentOf(path) is not { } parent)
            return null;
        var slot = path[^1].SelectOne(parent, root).Index;
        return slot >= 0 && slot < parent.Count ? (parent, slot) : null;
    }

    private NodeView? ParentOf(TokenStep[] path)
    {
        var parent = path.Length == 0 ? null : ViewOf(Read(path[..^1]));
        return parent is not null && path[^1].Fits(parent) ? parent : null;
    }

    private Value Read(TokenStep[] path) => new Route([.. path]).Read(root);
}
