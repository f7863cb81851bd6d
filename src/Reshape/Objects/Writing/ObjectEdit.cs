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

    public static readonly Action Nothing = static () => { };

    private readonly List<QueuedWrite> _queue = [];

    public bool Copies => mode == EditMode.Copy;

    public SharedWrites Shared { get; } = shared ?? new();

    /// <summary>Runs an edit, and gives the target or what takes its place.</summary>
    public static object? Run(
        object target,
        EditMode mode,
        JsonSerializerOptions? options,
        Func<Value, Value> change,
        SharedWrites? shared = null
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
        var edit = new ObjectEdit(mode, view, shared);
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
        edit.WriteAll();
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
        catch (ReshapeDataException error)
        {
            error.Parts.InsertRange(0, place);
            throw;
        }
        catch (ArgumentException refusal)
        {
            var error = new ReshapeDataException(
                $"the value is refused: {Serializer.Reword(refusal.Message)}",
                refusal
            );
            error.Parts.AddRange(place);
            throw error;
        }
    }

    /// <summary>Whether the caller holds this very instance, so no copy can take its place.</summary>
    public bool MustKeep(ObjectView view) => mode == EditMode.InPlace && view == root;

    /// <summary>What an entry is to hold after the edit.</summary>
    public object? Resolve(Entry entry, Contract contract, bool inExpando = false)
    {
        StackGuard.Check();
        if (!entry.Put.IsMissing)
            return new ObjectMaker(this, inExpando).MakeInPlaceOf(entry.Original, entry.Put, contract);
        return entry.View is { IsEdited: true } view ? view.Commit(this) : entry.Original;
    }

    /// <summary>Keeps a write until all is checked. One to an object that the edit made need not wait.</summary>
    public void Queue(ObjectView view, PathPart? part, Action write, Action? undo, bool isNew = false)
    {
        if (isNew)
            Attempt(write, []);
        else
            _queue.Add(new(view, part, write, undo));
    }

    /// <summary>Keeps a step for a failure. It runs once the writes that are queued later have been undone.</summary>
    public void QueueUndo(ObjectView view, Action undo) => _queue.Add(new(view, null, Nothing, undo));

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
        return true;
    }

    private void WriteAll()
    {
        // A write-only member cannot be put back, so it comes last.
        var queue = _queue.Exists(static queued => queued.Undo is null)
            ? [.. _queue.OrderBy(static queued => queued.Undo is null)]
            : _queue;
        var started = 0;
        try
        {
            foreach (var queued in queue)
            {
                started++;
                Attempt(queued.Write, queued.Place());
            }
        }
        catch (Exception failure)
        {
            Undo(queue[..started], failure);
            throw;
        }
    }

    private static void Undo(List<QueuedWrite> started, Exception failure)
    {
        List<Exception> failures = [failure];
        for (var i = started.Count - 1; i >= 0; i--)
        {
            try
            {
                started[i].Undo?.Invoke();
            }
            catch (Exception error)
            {
                failures.Add(error);
            }
        }

        if (failures.Count > 1)
            throw new AggregateException("An edit failed, and a setter refused to take its old value back.", failures);
    }

    private sealed record QueuedWrite(ObjectView View, PathPart? Part, Action Write, Action? Undo)
    {
        // It is lazy, so only a write that fails pays for its path.
        public IEnumerable<PathPart> Place()
        {
            foreach (var outer in View.Parts)
                yield return outer;
            if (Part is { } last)
                yield return last;
        }
    }
}
