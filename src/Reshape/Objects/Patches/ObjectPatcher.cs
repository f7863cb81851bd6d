using Reshape.Paths;
using Reshape.Paths.Pointers;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>Applies one operation of a JSON Patch (RFC 6902) to a view. A moved object keeps its instance.</summary>
internal readonly struct ObjectPatcher(PatchOperation operation, SharedWrites shared)
{
    public static Value Apply(Value root, PatchOperation[] operations, AllowedPaths? allowed, SharedWrites shared)
    {
        foreach (var operation in operations)
        {
            allowed?.Check(root, operation);
            root = new ObjectPatcher(operation, shared).Run(root, operation.Path, operation.From);
        }

        return root;
    }

    private Value Run(Value root, TokenStep[] path, TokenStep[] from) =>
        operation.Name switch
        {
            "add" => Write(root, path, 0, operation.Value, inserts: true),
            "replace" => Write(root, path, 0, operation.Value, inserts: false),
            "remove" => Remove(root, path),
            "copy" => Write(root, path, 0, new Duplicator(isKin: true).Duplicate(Take(root, from)), inserts: true),
            "move" => Move(root, from, path),
            _ => Test(root, path),
        };

    private Value Remove(Value root, TokenStep[] path) =>
        path.Length == 0
            ? throw operation.Failure("the whole document cannot be removed")
            : Write(root, path, 0, Value.Missing, inserts: false);

    private Value Move(Value root, TokenStep[] from, TokenStep[] to)
    {
        var moved = Take(root, from);
        if (!LeadsThrough(root, to, from) || RespellsKey(root, from, to))
            return Write(Remove(root, from), to, 0, moved, inserts: true);
        if (to.Length > from.Length)
            throw operation.Failure($"{Patcher.Show(from)} cannot be moved into itself", PatchFailure.Malformed);
        return root;
    }

    // A dictionary that ignores case still stores each key in one spelling.
    private bool RespellsKey(Value root, TokenStep[] from, TokenStep[] to) =>
        from.Length == to.Length
        && from.Length > 0
        && from[^1].Key != to[^1].Key
        && ObjectView.In(Find(root, from, from.Length - 1)) is DictionaryView;

    // The slots are compared and not the tokens, since a member can be spelt in several ways.
    private static bool LeadsThrough(Value node, TokenStep[] path, TokenStep[] prefix)
    {
        for (var i = 0; i < prefix.Length; i++)
        {
            node = GivenObject.Open(node);
            var slot = prefix[i].SelectOne(node.Container, default);
            if (i == path.Length || !path[i].Fits(node.Container))
                return false;
            if (path[i].SelectOne(node.Container, default).Index != slot.Index)
                return false;
            node = slot.Read(node.Container);
        }

        return true;
    }

    private Value Test(Value root, TokenStep[] path)
    {
        var found = GivenObject.Open(Find(root, path, path.Length));
        if (Matches(operation.Value, found))
            return root;
        throw operation.Failure($"expected {Description.Preview(operation.Value, 100)}, but found {Describe(found)}");
    }

    // Equality that also opens carried objects, and refuses stale members, at any depth.
    private static bool Matches(Value expected, Value found)
    {
        found = GivenObject.Open(found);
        (ObjectView.In(found) as CollectionView)?.NoteAllRead();
        var isSameShape = expected.Kind == found.Kind && expected.Count == found.Count;
        if (!isSameShape || expected.Items.IsEmpty)
            return Equality.AreEqual(expected, found);
        StackGuard.Check();
        for (var i = 0; i < expected.Count; i++)
        {
            var slot = expected.IsObject ? found.Container.Find(expected.Container.KeyAt(i)) : i;
            if (slot < 0 || !Matches(expected.Container.Child(i), Read(found, slot)))
                return false;
        }

        return true;
    }

    /// <summary>No setter has run yet, so a computed member of an edited object would show its old value.</summary>
    private static Value Read(Value node, int slot)
    {
        if (ObjectView.In(node) is not { } view)
            return node.Container.Child(slot);
        if (view.IsEdited && view.MemberAt(slot) is { IsComputed: true } member && !view.EntryIn(slot)!.IsEdited)
        {
            var error = MemberWrite.Stale();
            error.Parts.AddRange([.. view.Parts, member.Name]);
            throw error;
        }

        view.NoteRead(slot);
        return view.Child(slot);
    }

    private static string Describe(Value found) =>
        found.IsContainer ? $"another {Description.KindName(found)}" : Description.Preview(found, 100);

    /// <summary>What the first steps of a path lead to.</summary>
    private Value Find(Value node, TokenStep[] path, int steps)
    {
        for (var i = 0; i < steps; i++)
        {
            node = GivenObject.Open(node);
            var slot = SlotIn(node, path, i, mayAdd: false).Index;
            if (ObjectView.In(node) is { IsEdited: true } view)
                AddedObjects.MakeIfNeeded(view, slot, path.AsSpan(i + 1), mayAdd: false);
            node = Read(node, slot);
        }

        return node;
    }

    /// <summary>What is to be moved or copied. A leaf takes its object along.</summary>
    private Value Take(Value root, TokenStep[] path)
    {
        if (path.Length == 0)
            return root;
        var parent = GivenObject.Open(Find(root, path, path.Length - 1));
        var slot = SlotIn(parent, path, path.Length - 1, mayAdd: false).Index;
        var found = Read(parent, slot);
        var leaf = ObjectView.In(parent) is { } view ? CarriedObject.LeafAt(view, slot) : null;
        return leaf?.ToValue() ?? found;
    }

    /// <summary>Gives the node with a value put at the rest of the path. Missing removes.</summary>
    private Value Write(Value node, TokenStep[] path, int i, Value value, bool inserts)
    {
        // What is moved or copied may differ from what looks the same.
        if (i == path.Length)
            return operation.Name is "move" or "copy" ? value : Sharing.ReuseDeeply(node, value);
        StackGuard.Check();
        if (CarriedObject.In(node) is { } carried)
        {
            var contents = carried.IsRemade ? carried.Shown : Snapshots.ForEditing(carried.Shown);
            return (carried with { Shown = Write(contents, path, i, value, inserts), IsRemade = true }).ToValue();
        }

        var isLast = i == path.Length - 1;

        // A member that cannot be read may still be written.
        var view = ObjectView.In(node);
        var isMember = view is MemberView && view.Contract.Members.Find(path[i].Key) >= 0;
        var slot = SlotIn(node, path, i, mayAdd: isLast && (inserts || isMember));
        if (isLast && inserts && node.IsArray)
            return Insert(node, slot.Index, value);

        if (!isLast && view is not null)
        {
            AddedObjects.MakeIfNeeded(view, slot.Index, path.AsSpan(i + 1), mayAdd: inserts);
            view.NoteRead(slot.Index);
        }

        var before = slot.Read(node.Container);
        var after = Write(before, path, i + 1, value, inserts);
        if (before.IsMissing && after.IsMissing)
            view!.Append(slot.Key, Value.Missing);
        else if (!after.HasSameBits(before))
            return Put(node, slot, after);
        else if (isLast && view is { Timeline.HasSetters: true })
            view.NoteKeptDeeply(slot.Index);
        return node;
    }

    private static Value Put(Value node, Slot slot, Value value)
    {
        if (ObjectView.In(node) is { } view && slot.Index >= 0 && !value.IsMissing)
        {
            view.Replace(slot.Index, value);
            return node;
        }

        if (node.Container is ListView list)
        {
            list.RemoveAt(slot.Index);
            return node;
        }

        var changes = new ChildChanges(node);
        changes.Put(slot, value);
        return changes.Apply();
    }

    private static Value Insert(Value array, int index, Value value)
    {
        if (array.Container is ListView list)
            list.Insert(index, value);
        else
            array = Container.ArrayOf([.. array.Items[..index], value, .. array.Items[index..]]);
        return array;
    }

    private Slot SlotIn(Value node, TokenStep[] path, int i, bool mayAdd)
    {
        if (!node.IsContainer)
        {
            var parent = Patcher.Show(path.AsSpan(0, i));
            throw operation.Failure($"{parent} is {Description.Of(node)}, not an object or an array");
        }

        var step = path[i];
        var slot = step.Fits(node.Container) ? step.SelectOne(node.Container, default) : Slot.None;
        if (node.Container is ObjectView visited)
            shared.Visit(visited, slot.Index);
        var isThere = (uint)slot.Index < (uint)node.Count;
        if (isThere || (mayAdd && (node.IsObject || slot.Index == node.Count)))
            return slot;

        var error = operation.Failure($"there is nothing at {Patcher.Show(path.AsSpan(0, i + 1))}");
        if (ObjectView.In(node) is { } view)
        {
            error.Parts.AddRange([.. view.Parts, view.IsObject || slot.IsNone ? step.Key : (PathPart)slot.Index]);
            error.Hint = view is MemberView ? Spelling.Suggest(step.Key, node.Keys) : null;
        }

        throw error;
    }
}
