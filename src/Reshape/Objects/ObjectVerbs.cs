using System.Text.Json;
using System.Text.Json.Nodes;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>What each edit does to a view. <see cref="ObjectEdit"/> then carries that out on the objects.</summary>
internal static class ObjectVerbs
{
    public static object? Set(object target, EditMode mode, KeyPath path, object? to, JsonSerializerOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        var value = GivenObject.Of(to, ContractSet.Of(options));
        if (value.IsMissing)
            return Remove(target, mode, path, options, out _);
        var change = Change.Set(target is JsonNode ? Snapshots.Of(value) : value);
        return RunOnPath(target, mode, path, options, root => Write(root, path, change), NewParents.Around(value));
    }

    public static object? Update(
        object target,
        EditMode mode,
        KeyPath path,
        Func<Value, Value> update,
        JsonSerializerOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        var guarded = CallerCode.Guard(update);
        return RunOnPath(target, mode, path, options, root =>
        {
            RequireKnownMembers(root, path);
            return Write(root, path, Change.Update(Revise));
        });

        Value Revise(Value seen) => Revisions.Run(seen, guarded);
    }

    public static object? Remove(
        object target,
        EditMode mode,
        KeyPath path,
        JsonSerializerOptions? options,
        out bool wasThere
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        var isFound = false;
        var result = RunOnPath(target, mode, path, options, root =>
        {
            isFound = RequireKnownMembers(root, path);
            var descends = path.Source.Fixed?.Steps.Any(static step => step is DescentStep) ?? true;
            return descends ? path.Remove(root, null) : Write(root, path, Change.Set(Value.Missing));
        });
        wasThere = isFound;
        return result;
    }

    public static object? Merge(
        object target,
        EditMode mode,
        object? source,
        MergeOptions? merging,
        JsonSerializerOptions? options
    )
    {
        ArgumentNullException.ThrowIfNull(target);
        var rules = MergeOptions.Checked(merging);
        var seen = source is null ? Value.Missing : source as Value? ?? ContractSet.Of(options).View(source);

        // Two objects of one family have the same computed members, which are not there to be merged.
        var isKin = target.GetType().IsInstanceOfType(source) || source?.GetType().IsInstanceOfType(target) == true;
        return ObjectEdit.Run(target, mode, options, parents: NewParents.OfMerge, change: root =>
        {
            if (target is JsonNode || ObjectView.In(seen) is not { } view)
                return MergeValue(root, Snapshots.Of(seen), rules);
            var value = new Duplicator(isKin, rules).Duplicate(view, root, carriesType: false);
            if (mode != EditMode.InPlace || CarriedObject.In(value) is null)
                return MergeValue(root, value, rules);
            throw new ReshapeDataException($"{view.Contract} has no members that a merge could write");
        });
    }

    public static object? MergePatch(
        object target,
        EditMode mode,
        Value patch,
        JsonSerializerOptions? options,
        IEnumerable<KeyPath>? only
    ) => RunPatch(target, mode, options, parents: NewParents.OfMerge, patch: root =>
        {
            AllowedPaths.Of(only)?.CheckMerge(root, patch);
            return MergePatch(root, patch);
        });

    public static object? Patch(
        object target,
        EditMode mode,
        Value operations,
        JsonSerializerOptions? options,
        IEnumerable<KeyPath>? only
    )
    {
        var checkedOperations = PatchOperation.ReadAll(operations);
        var allowed = AllowedPaths.Of(only);
        var shared = new SharedWrites();
        return RunPatch(
            target,
            mode,
            options,
            root =>
                ObjectPatcher.Apply(target is JsonNode ? Snapshots.Of(root) : root, checkedOperations, allowed, shared),
            shared
        );
    }

    private static object? RunOnPath(
        object target,
        EditMode mode,
        KeyPath path,
        JsonSerializerOptions? options,
        Func<Value, Value> edit,
        NewParents? parents = null
    ) => ObjectEdit.Run(target, mode, options, parents: parents, change: root =>
        {
            var lookups = MemberLookups.Watch(root, path);
            var result = edit(root);
            lookups?.RequireKnown();
            return result;
        });

    private static object? RunPatch(
        object target,
        EditMode mode,
        JsonSerializerOptions? options,
        Func<Value, Value> patch,
        SharedWrites? shared = null,
        NewParents? parents = null
    )
    {
        try
        {
            return ObjectEdit.Run(target, mode, options, patch, shared, parents);
        }
        catch (ReshapeDataException error) when (error.InPatch(PatchFailure.DoesNotApply).PassOn())
        {
            throw;
        }
    }

    private static Value MergePatch(Value root, Value patch)
    {
        RemoveUnreadable(root, patch);
        var result = MergePatches.Apply(root, patch);
        new MergeNotes(isPatch: true, replacesArrays: true).Add(result, patch);
        return result;
    }

    private static Value MergeValue(Value root, Value source, MergeOptions rules)
    {
        var result = Merging.Merge(root, source, rules);
        new MergeNotes(isPatch: false, replacesArrays: rules.Arrays == ArrayMerge.Replace).Add(result, source);
        return result;
    }

    // A merge patch passes over a null for a key that is absent. On a class, that key is misspelt or write-only.
    private static void RemoveUnreadable(Value target, Value patch)
    {
        if (ObjectView.In(target) is not { IsObject: true } view)
            return;
        StackGuard.Check();
        foreach (var (key, change) in patch.Entries)
        {
            if (change.IsObject)
                RemoveUnreadable(target[key], change);
            else if (change.IsNullOrMissing && view is MemberView && view.Find(key) < 0)
                view.Append(key, Value.Missing);
        }
    }

    // JSONPath's $ means the data as it was, which a second view shows.
    private static Value Write(Value root, KeyPath path, Change change) =>
        path.Source.Fixed is { ReadsRoot: true } route && ObjectView.In(root) is { } view
            ? new Traversal(route.Steps, view.Contract.View(view.Instance)).Write(root, 0, null, change)
            : path.Write(root, change);

    /// <summary>
    /// Says whether a path leads to anything. Updates and removals pass over what is absent, but if they find nothing
    /// because a type lacks the member, the name is misspelt.
    /// </summary>
    private static bool RequireKnownMembers(Value root, KeyPath path)
    {
        if (path.Source.Fixed is null && root.IsArray && path.Source.IsForItemsOf(root))
            return root.Any(item => RequireKnownMembers(item, path));
        var route = path.For(root);
        var finder = new UnknownMemberFinder();
        var isFound = !route.Visit(root, finder);
        return isFound || finder.Error is null ? isFound : throw finder.Error;
    }

    /// <summary>Stops at the first thing that is there, and notes the first member on the way that is not.</summary>
    private sealed class UnknownMemberFinder : PathVisitor
    {
        public ReshapeDataException? Error { get; private set; }

        public override bool Found(Value value, Place place) => false;

        public override bool Absent(Value at, Place place, int index, Slot slot)
        {
            if (Error is null && slot.Key is { } key && ObjectView.In(at) is MemberView view && view.IsUnknown(key))
            {
                Error = view.Contract.Members.Unknown(key, view.Contract);
                Error.Parts.InsertRange(0, place.Parts);
            }

            return true;
        }
    }
}
