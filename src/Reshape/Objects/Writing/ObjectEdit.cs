using System.Text.Json;
using System.Text.Json.Nodes;
using Reshape.Typed.CompilerServices;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>
/// One edit of the caller's objects, all or nothing. First it runs on views, which only take notes. Then every new
/// value is converted and checked. Only then are the objects written, and if a setter throws, the writes are undone.
/// </summary>
internal sealed class ObjectEdit(EditMode mode, ObjectView? root = null, SharedWrites? shared = null)
{
    public const string CopyHint = "WithAt, WithMergePatch and WithPatch give a changed copy";

    /// <summary>Which containers of a value name only what changes, or null if none do.</summary>
    public NewParents? Parents { get; private init; }

    public WriteQueue Queue { get; } = new();

    public SharedWrites Shared { get; } = shared ?? new();

    /// <summary>Runs an edit, and gives the target or what takes its place.</summary>
    public static object? Run(
        object target,
        EditMode mode,
        JsonSerializerOptions? options,
        Func<Value, Value> change,
        SharedWrites? shared = null,
        NewParents? parents = null
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        if (target is JsonNode node)
            return RunOnNode(mode == EditMode.Copy ? node.DeepClone() : node, change);
        if (mode == EditMode.InPlace && target is ValueType)
        {
            throw new ReshapeDataException("a boxed struct is a copy, so an edit of it would be lost")
            {
                Hint = "call this on a variable of the struct's own type, or use WithAt",
            };
        }

        var contract = ContractSet.Of(options).For(target.GetType());
        var before = contract.View(target);
        var after = change(before);
        var view = ObjectView.In(before);
        var edit = new ObjectEdit(mode, view, shared) { Parents = parents };
        var isReplaced = !after.HasSameBits(before);
        if (isReplaced && mode == EditMode.InPlace && view is not null)
            isReplaced = !TryRefill(view, after);

        object? result;
        if (isReplaced)
            result = new ObjectMaker(edit).Make(after.OrNull(), contract, like: target);
        else
            result = view is { IsEdited: true } ? view.Commit(edit) : target;
        if (mode == EditMode.InPlace && result != target)
            throw new ReshapeDataException($"the {contract} itself cannot be changed so in place") { Hint = CopyHint };
        edit.Shared.CheckVisits();
        view?.Timeline.QueueExpected(edit.Queue);
        edit.Queue.Run();
        return result;
    }

    /// <summary>Whether putting one in the place of the other could not be observed.</summary>
    public static bool AreSame(object? before, object? after) =>
        before == after
        || before switch
        {
            string or bool or int or long or Enum or Guid or DateOnly => before.Equals(after),
            decimal old => after is decimal exact && old == exact && old.Scale == exact.Scale,
            ValueType => Sameness.Holds<object?>(before, after),
            _ => false,
        };

    /// <summary>Runs a setter or a constructor, and reports its refusal of a value as our error.</summary>
    public static void Attempt(Action write, IEnumerable<PathPart> place)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is ReshapeDataException or ArgumentException)
        {
            throw Refusal(error, place);
        }
    }

    /// <summary>Our error, with its place, for what a setter or a constructor threw.</summary>
    public static ReshapeDataException Refusal(Exception thrown, IEnumerable<PathPart> place)
    {
        var error =
            thrown as ReshapeDataException ?? new($"the value is refused: {Serializer.Reword(thrown.Message)}", thrown);
        error.Parts.InsertRange(0, place);
        return error;
    }

    /// <summary>Whether an object is to be left as it is, and a changed copy made.</summary>
    public bool Copies(ObjectView view)
    {
        // What an initializer gave may be a default that all new objects share.
        return view.Tree.IsNew ? view.IsReplaceable : mode == EditMode.Copy;
    }

    /// <summary>Whether the caller holds this very instance, so no copy can take its place.</summary>
    public bool MustKeep(ObjectView view) => mode == EditMode.InPlace && view == root;

    /// <summary>What an entry is to hold after the edit.</summary>
    public object? Resolve(Entry entry, Contract contract, bool inExpando = false)
    {
        StackGuard.Check();
        if (!entry.Put.IsMissing)
            return new ObjectMaker(this, inExpando) { MayBeParent = true }.MakeInPlaceOf(
                entry.Original,
                entry.Put,
                contract
            );
        return entry.View is { IsEdited: true } view ? view.Commit(this) : entry.Original;
    }

    private static JsonNode RunOnNode(JsonNode node, Func<Value, Value> change)
    {
        NodeTree.Edit(node, change, keepsCopy: true);
        return node;
    }

    private static bool TryRefill(ObjectView view, Value contents)
    {
        if (view is CollectionView collection)
            return collection.TryRefill(contents);
        contents = Snapshots.Of(contents);
        if (!contents.IsObject)
            throw view.Contract.Converter.Mismatch(contents);
        Revisions.Overwrite(view, contents);
        InitializeAbsent(view, contents);
        return true;
    }

    // A member that the new contents do not name gets what a new object would have.
    private static void InitializeAbsent(ObjectView view, Value contents)
    {
        var (contract, members) = (view.Contract, view.Contract.Members);
        var named = contents.Keys.Select(members.Find).ToHashSet();
        var absent = Enumerable.Range(0, members.ReadableCount).Except(named).ToList();
        absent.RemoveAll(slot => !members.All[slot].IsSettable);
        if (absent.Count == 0 || contract.Info!.CreateObject is not { } create)
            return;
        var initial = create();
        foreach (var slot in absent)
            view.Replace(slot, GivenObject.Of(members.All[slot].Get!(initial), contract.Set));
    }
}
