using Reshape.Drafts;
using Reshape.Paths.Pointers;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Applies a JSON Patch (RFC 6902) to a draft, so that a container is copied once however many operations touch it, and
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
                Find(path);
                Put(path, operation.Value, inserts: false);
                break;
            case "remove":
                Remove(path);
                break;
            case "copy":
                Put(path, Find(from).Build(), inserts: true);
                break;
            case "move"
                when path.Take(from.Length)
                    .Select(static step => step.Key)
                    .SequenceEqual(from.Select(static step => step.Key)):
                Find(from);
                if (path.Length > from.Length)
                    throw operation.Failure($"{Show(from)} cannot be moved into itself");
                break;
            case "move":
                Put(path, Remove(from).Build(), inserts: true);
                break;
            default:
                if (Find(path).Build() is var found && found != operation.Value)
                    throw operation.Failure(
                        $"expected {Description.Preview(operation.Value, 100)}, but found {Description.Preview(found, 100)}"
                    );
                break;
        }
    }

    private DraftNode Find(ReadOnlySpan<TokenStep> path)
    {
        var node = root;
        for (var i = 1; i <= path.Length; i++)
            node = node.Find(PlaceIn(node, path[..i], mayAppend: false))
                ?? throw operation.Failure($"there is nothing at {Show(path[..i])}");
        return node;
    }

    // Writing what is there already must not cost the result its identity.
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
        if (index > parent.Count - (mayAppend ? 0 : 1))
            throw operation.Failure(
                FormattableString.Invariant($"{Show(path)} is past the end of an array of length {parent.Count}")
            );
        return index;
    }

    private static string Show(ReadOnlySpan<TokenStep> path) =>
        path.IsEmpty
            ? "the document"
            : PathText.Quote(Printable.Shorten(string.Concat<TokenStep>(path.ToArray()), 200));
}
