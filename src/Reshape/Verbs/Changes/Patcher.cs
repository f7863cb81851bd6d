using Reshape.Drafts;
using Reshape.Paths.Pointers;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Applies a JSON Patch (RFC 6902) to a draft, so a container is copied once however many operations touch it, and
/// a failure leaves nothing behind.
/// </summary>
internal sealed class Patcher(DraftNode root, PatchOperation operation)
{
    public static Value Apply(Value target, PatchOperation[] operations)
    {
        var root = new DraftNode(target.OrNull(), null);
        foreach (var operation in operations)
            new Patcher(root, operation).Run(operation.Path, operation.From);
        return root.Build();
    }

    private void Run(TokenStep[] path, TokenStep[] from)
    {
        switch (operation.Name)
        {
            case "add":
                Put(path, operation.Value, inserts: true);
                break;
            case "replace":
                RequireValueAt(path);
                Put(path, operation.Value, inserts: false);
                break;
            case "remove":
                Remove(path);
                break;
            case "copy":
                Put(path, Find(from).Build(), inserts: true);
                break;
            case "move":
                Move(from, path);
                break;
            default:
                Test(path);
                break;
        }
    }

    private void Move(TokenStep[] from, TokenStep[] to)
    {
        if (!StartsWith(to, from))
        {
            Put(to, Remove(from).Build(), inserts: true);
            return;
        }

        // A move to the same place changes nothing, but the place must exist.
        RequireValueAt(from);
        if (to.Length > from.Length)
            throw operation.Failure($"{Show(from)} cannot be moved into itself", PatchFailure.Malformed);
    }

    private void Test(TokenStep[] path)
    {
        var found = Find(path).Build();
        if (found == operation.Value)
            return;
        var expected = Description.Preview(operation.Value, 100);
        throw operation.Failure($"expected {expected}, but found {Description.Preview(found, 100)}");
    }

    private static bool StartsWith(TokenStep[] path, TokenStep[] prefix) =>
        path.Take(prefix.Length).Select(static step => step.Key).SequenceEqual(prefix.Select(static step => step.Key));

    private void RequireValueAt(ReadOnlySpan<TokenStep> path) => Find(path);

    /// <summary>Gives the node at a path, and fails the operation if there is none.</summary>
    private DraftNode Find(ReadOnlySpan<TokenStep> path)
    {
        var node = root;
        for (var length = 1; length <= path.Length; length++)
        {
            var soFar = path[..length];
            node = node.Find(PlaceIn(node, soFar, mayAppend: false));
            if (node is null)
                throw operation.Failure($"there is nothing at {Show(soFar)}");
        }

        return node;
    }

    // Equal parts of the old value are reused, so a patch that writes what is already there gives back its target.
    private void Put(ReadOnlySpan<TokenStep> path, Value value, bool inserts)
    {
        if (path.IsEmpty)
        {
            root.Reset(Sharing.ReuseDeeply(root.Start, value));
            return;
        }

        var parent = Find(path[..^1]);
        var place = PlaceIn(parent, path, mayAppend: inserts);
        if (inserts && parent.IsArray)
            parent.Insert((int)place.Index, value);
        else
            parent.Put(place, Sharing.ReuseDeeply(parent.Find(place)?.Start ?? default, value), isGrown: false);
    }

    private DraftNode Remove(ReadOnlySpan<TokenStep> path)
    {
        var removed = Find(path);
        var parent = removed.Parent ?? throw operation.Failure("the whole document cannot be removed");
        parent.Remove(PlaceIn(parent, path, mayAppend: false));
        return removed;
    }

    /// <summary>The key or index that the last token of a path names in its parent.</summary>
    private PathPart PlaceIn(DraftNode parent, ReadOnlySpan<TokenStep> path, bool mayAppend)
    {
        if (parent.Start.IsObject)
            return path[^1].Key;
        if (!parent.IsArray)
            throw operation.Failure($"{Show(path[..^1])} is {Description.Of(parent.Start)}, not an object or an array");
        if (path[^1].IndexIn(parent.Count) is not { } index)
            throw operation.Failure(
                $"{Show(path[..^1])} is an array, and {Description.Preview(path[^1].Key, 60)} is not an index"
            );
        var lastAllowed = mayAppend ? parent.Count : parent.Count - 1;
        if (index > lastAllowed)
            throw operation.Failure(
                FormattableString.Invariant($"{Show(path)} is past the end of an array of length {parent.Count}")
            );
        return index;
    }

    public static string Show(ReadOnlySpan<TokenStep> path) =>
        path.IsEmpty
            ? "the document"
            : PathText.Quote(Printable.Shorten(string.Concat<TokenStep>(path.ToArray()), 200));
}
