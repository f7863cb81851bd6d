using Reshape.Values;

namespace Reshape.Paths;

internal partial struct Traversal
{
    // Ordinary paths are shorter than this, so they do not pay for checks of the stack and the depth.
    private const int ShallowSteps = 32;

    /// <summary>
    /// Applies a change from step <paramref name="i"/> on. <paramref name="place"/> is null unless the change asks for
    /// it.
    /// </summary>
    public readonly Value Write(Value node, int i, Place? place, in Change change)
    {
        if (i == steps.Length)
            return change.ApplyTo(node, place);
        if (!node.IsContainer)
            return Create(node, i, place, change);
        if (i > ShallowSteps)
            StackGuard.Check();
        var step = steps[i].Resolve(node);
        if (step is DescentStep descent)
            return WriteDescent(node, descent.Inner, i, place, change);
        if (Crosses(step, node))
            return WriteChildren(node, Select(AllStep.Any, node.Container), i, place, change);
        if (!step.Fits(node.Container))
            return Create(node, i, place, change);
        if (!step.IsSingle || Renames(i, change))
            return WriteSelected(node, Select(step, node.Container), i, place, change);
        var changes = new ChildChanges(node);
        WriteChild(node, step.SelectOne(node.Container, root), i + 1, place, change, ref changes);
        return changes.Apply();
    }

    // A rename acts on the container of the last step, and not on the value that the step leads to.
    private readonly bool Renames(int i, in Change change) => change.NewName is not null && i == steps.Length - 1;

    private readonly Value WriteSelected(Value node, List<Slot> slots, int i, Place? place, in Change change)
    {
        if (Renames(i, change))
            return RenameKeys(node, slots, change.NewName!);
        var mayRepeat = steps[i] is not (AllStep or SliceStep or TestStep);
        return WriteChildren(node, mayRepeat ? Distinct(slots) : slots, i + 1, place, change);
    }

    private static Value RenameKeys(Value node, List<Slot> slots, string newName)
    {
        if (!node.IsObject)
            return node;

        // A rename can drop a key and move the rest, so each key is looked up again by its name.
        var container = node.Container;
        var keys = slots.Where(slot => slot.Index >= 0).Select(slot => container.KeyAt(slot.Index)).ToList();
        foreach (var key in keys)
        {
            var index = node.Container.Find(key);
            if (index >= 0)
                node = ChildChanges.Rename(node, index, newName);
        }

        return node;
    }

    // A child that is named twice is still written once.
    private static List<Slot> Distinct(List<Slot> slots)
    {
        if (slots.Count < 2)
            return slots;

        // Absent keys all have the same index, so only they are told apart by key.
        return [.. slots.DistinctBy(slot => slot.Index >= 0 ? new Slot(slot.Index) : slot)];
    }

    private readonly Value WriteChildren(Value node, List<Slot> slots, int next, Place? place, in Change change)
    {
        StackGuard.Check();
        var changes = new ChildChanges(node);
        foreach (var slot in slots)
            WriteChild(node, slot, next, place, change, ref changes);
        return changes.Apply();
    }

    private readonly void WriteChild(
        Value node,
        Slot slot,
        int next,
        Place? place,
        in Change change,
        ref ChildChanges changes
    )
    {
        var before = slot.Read(node.Container);
        if (before.IsMissing && (!change.Creates || slot.IsNone))
            return;
        Value after;
        try
        {
            after = Write(before, next, place is null ? null : new Place(place, node, slot), change);
        }
        catch (ReshapeDataException error) when (error.Under(slot.PartIn(node.Container)).PassOn())
        {
            throw;
        }

        if (!after.HasSameBits(before))
            changes.Put(slot, after);
    }

    // Nested containers are written first, so the descent never goes into what it has just written. It creates nothing.
    private readonly Value WriteDescent(Value node, Step inner, int i, Place? place, in Change change)
    {
        var container = node.Container;
        var nested = Select(AllStep.Any, container).FindAll(slot => slot.Read(container).IsContainer);
        node = WriteChildren(node, nested, i, place, change);

        container = node.Container;
        var present = Select(inner.Resolve(node), container).FindAll(slot => !slot.Read(container).IsMissing);
        return WriteSelected(node, present, i, place, change);
    }

    /// <summary>Writes into a fresh container, which takes the node's place only if something was put in it.</summary>
    private readonly Value Create(Value node, int i, Place? place, in Change change)
    {
        var fresh = change.Creates ? steps[i].Creates : default;
        if (fresh.IsMissing)
            return node;
        if (i > ShallowSteps && i >= Limits.Current.MaxDepth)
            throw Limits.TooDeep();
        var filled = Write(fresh, i, place, change);
        if (filled.HasSameBits(fresh))
            return node;
        if (node.IsNullOrMissing || change.Options.OnObstacle == Obstacle.Overwrite)
            return filled;

        // The node is an obstacle: a scalar, or the wrong kind of container.
        var reason = $"cannot set {steps[i]} inside {Description.Of(node)}";
        if (change.Options.OnObstacle == Obstacle.Fail)
            throw new ReshapeDataException(reason)
            {
                Hint = "to replace what is in the way, set with the option to overwrite: {overwrite: true}",
            };
        change.Options.Warn(place!.Outer is null ? reason : $"{reason}, at {place.Path}");
        return node;
    }
}
