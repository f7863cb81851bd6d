using Reshape.Values;

namespace Reshape.Changes;

/// <summary>Applies a JSON Patch (RFC 6902), whole or not at all.</summary>
internal sealed class Patcher
{
    private WorkingCopy _root;
    private PatchOperation _operation = null!;

    private Patcher(Value target) => _root = new(target.OrNull());

    public static Value Apply(Value target, Value patch)
    {
        var patcher = new Patcher(target);
        foreach (var operation in PatchOperation.ReadAll(patch))
            patcher.Run(operation);
        return patcher._root.Build();
    }

    private void Run(PatchOperation operation)
    {
        var (path, from) = ((_operation = operation).Path, operation.From);
        switch (operation.Name)
        {
            case "add":
                Put(path, new(operation.Value), inserts: true);
                break;
            case "replace":
                Find(path);
                Put(path, new(operation.Value), inserts: false);
                break;
            case "remove":
                Remove(path);
                break;
            case "copy":
                Put(path, new(Find(from).Build()), inserts: true);
                break;
            case "move" when path.AsSpan().StartsWith(from):
                Find(from);
                if (path.Length > from.Length)
                    throw operation.Failure($"{Show(from)} cannot be moved into itself");
                break;
            case "move":
                Put(path, Remove(from), inserts: true);
                break;
            default:
                if (Find(path).Build() is var found && found != operation.Value)
                    throw operation.Failure($"expected {Description.Preview(operation.Value, 100)}, but found {Description.Preview(found, 100)}");
                break;
        }
    }

    private WorkingCopy Find(ReadOnlySpan<string> path)
    {
        var node = _root;
        for (var i = 1; i <= path.Length; i++)
        {
            node = (node.Original.IsObject ? node.Child(path[i - 1]) : node.Child(Index(node, path[..i], mayAppend: false)))
                ?? throw _operation.Failure($"there is nothing at {Show(path[..i])}");
        }

        return node;
    }

    private void Put(ReadOnlySpan<string> path, WorkingCopy value, bool inserts)
    {
        if (path.IsEmpty)
            _root = Sparing(_root, value);
        else if (Find(path[..^1]) is var parent && parent.Original.IsObject)
            parent.Set(path[^1], Sparing(parent.Child(path[^1]), value));
        else if (Index(parent, path, inserts) is var index && inserts)
            parent.Insert(index, value);
        else
            parent.Set(index, Sparing(parent.Child(index), value));
    }

    // Writing what is there already must not cost the result its identity.
    private WorkingCopy Sparing(WorkingCopy? old, WorkingCopy value) =>
        old is null || _operation.Name == "move" ? value : new(Sharing.ReuseDeeply(old.Original, value.Original));

    private WorkingCopy Remove(ReadOnlySpan<string> path)
    {
        if (path.IsEmpty)
            throw _operation.Failure("the whole document cannot be removed");
        WorkingCopy removed = Find(path), parent = Find(path[..^1]);
        if (parent.Original.IsObject)
            parent.Set(path[^1], new(Value.Missing));
        else
            parent.RemoveAt(Index(parent, path, mayAppend: false));
        return removed;
    }

    private int Index(WorkingCopy array, ReadOnlySpan<string> path, bool mayAppend)
    {
        if (!array.Original.IsArray)
            throw _operation.Failure($"{Show(path[..^1])} is {Description.Of(array.Original)}, not an object or an array");
        var index = path[^1] == "-" ? array.ItemCount : JsonPointer.IndexOf(path[^1]);
        if (index < 0)
            throw _operation.Failure($"{Show(path[..^1])} is an array, and {Description.Preview(path[^1], 60)} is not an index");
        if (index > array.ItemCount - (mayAppend ? 0 : 1))
            throw _operation.Failure(FormattableString.Invariant($"{Show(path)} is past the end of an array of length {array.ItemCount}"));
        return index;
    }

    private static string Show(ReadOnlySpan<string> path) =>
        path.IsEmpty ? "the document" : PathText.Quote(Printable.Shorten(JsonPatch.Pointer(path.ToArray().Select(static key => (PathPart)key)), 200));
}
