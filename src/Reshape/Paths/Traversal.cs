using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// Walks a path's steps through data. Every kind of path uses it. This file reads, and Traversal.Writing.cs writes.
/// </summary>
/// <remarks>
/// A key that meets an array <i>crosses</i> it: the same step is taken again on each item, so <c>users.name</c> reads
/// as <c>users[*].name</c>. Throughout, <c>i</c> is the current step, and <c>next</c> the step to take on a child.
/// </remarks>
internal partial struct Traversal(Step[] steps, Value root)
{
    /// <summary>
    /// Reads from step <paramref name="i"/> on. Each step that selects several gives one level of array.
    /// </summary>
    public readonly Value Read(Value node, int i)
    {
        if (i == steps.Length)
            return node;
        StackGuard.Check();
        if (node.IsString && steps[i] is IndexStep or SliceStep)
            return Read(LostTags.Note(node, steps[i].Resolve(node).ReadText(TextIndex.Of(node))), i + 1);
        if (!node.IsContainer)
            return default;
        var step = steps[i].Resolve(node);
        if (step is DescentStep)
            return ReadDescent(node, i);
        var container = node.Container;
        var crossing = Crosses(step, node);
        if (!crossing && !step.Fits(container))
            return default;
        if (!crossing && step.IsSingle)
            return ReadChild(container, step.SelectOne(container, root), i + 1);
        var slots = Select(crossing ? AllStep.Any : step, container);
        var next = crossing ? i : i + 1;
        var results = new ArrayBuilder(slots.Count);
        foreach (var slot in slots)
            results.Add(ReadChild(container, slot, next));

        // A live container can change later, so it is never handed out as the result.
        return container is LiveContainer ? results.BuildList() : Sharing.Reuse(node, results.BuildList());
    }

    /// <summary>
    /// Tells a visitor of each place from step <paramref name="i"/> on, parents before children. Gives false if the
    /// visitor stopped.
    /// </summary>
    public readonly bool Visit(Value node, int i, Place place, PathVisitor visitor)
    {
        if (i == steps.Length)
            return visitor.Found(node, place);
        StackGuard.Check();
        if (!node.IsContainer)
            return visitor.Absent(node, place, i, Slot.None);
        var step = steps[i].Resolve(node);
        var crossing = Crosses(step, node);
        if (!crossing && !step.Fits(node.Container))
            return visitor.Absent(node, place, i, Slot.None);
        if (!visitor.Enter(node, place, i, crossing))
            return true;
        if (step is DescentStep descent)
            return Descend(node, descent.Inner, i, place, visitor);
        if (!crossing && step.IsSingle)
            return VisitChild(node, step.SelectOne(node.Container, root), i, i + 1, place, visitor);
        var next = crossing ? i : i + 1;
        foreach (var slot in Select(crossing ? AllStep.Any : step, node.Container))
        {
            if (!VisitChild(node, slot, i, next, place, visitor))
                return false;
        }

        return true;
    }

    private static bool Crosses(Step step, Value container) => !container.Container.IsObject && step.CrossesArrays;

    private readonly List<Slot> Select(Step step, Container container)
    {
        var slots = new List<Slot>();
        if (step.Fits(container))
            step.Select(container, root, slots);
        return slots;
    }

    private readonly Value ReadChild(Container container, Slot slot, int next)
    {
        var child = slot.Read(container);
        try
        {
            return child.IsMissing ? default : Read(child, next);
        }
        catch (ReshapeDataException error) when (error.Under(slot.PartIn(container)).PassOn())
        {
            throw;
        }
    }

    // A descent gives one flat list, however deep its finds are. The rest of the path is read from each of them.
    private readonly Value ReadDescent(Value node, int i)
    {
        var reader = new DescentReader(this, i + 1);
        new Traversal([steps[i]], root).Visit(node, 0, Place.Top, reader);
        return reader.Results.BuildList();
    }

    private readonly bool VisitChild(Value node, Slot slot, int i, int next, Place place, PathVisitor visitor)
    {
        var child = slot.Read(node.Container);
        if (child.IsMissing)
            return visitor.Absent(node, place, i, slot);
        try
        {
            return Visit(child, next, new Place(place, node, slot), visitor);
        }
        catch (ReshapeDataException error) when (error.Under(slot.PartIn(node.Container)).PassOn())
        {
            throw;
        }
    }

    // Visits what the inner step finds in this container, and then does the same in each nested container.
    private readonly bool Descend(Value node, Step inner, int i, Place place, PathVisitor visitor)
    {
        StackGuard.Check();
        visitor.Pass(node, place);
        var container = node.Container;
        foreach (var slot in Select(inner.Resolve(node), container))
        {
            if (!slot.Read(container).IsMissing && !VisitChild(node, slot, i, i + 1, place, visitor))
                return false;
        }

        // Declared out here so the filter can name the child that failed.
        var child = 0;
        try
        {
            for (; child < container.Count; child++)
            {
                var nested = container.Child(child);
                if (nested.IsContainer && !Descend(nested, inner, i, new Place(place, node, new Slot(child)), visitor))
                    return false;
            }
        }
        catch (ReshapeDataException error) when (error.Under(new Slot(child).PartIn(container)).PassOn())
        {
            throw;
        }

        return true;
    }

    /// <summary>Reads the rest of the path from each value that a descent finds.</summary>
    private sealed class DescentReader(Traversal traversal, int next) : PathVisitor
    {
        public ArrayBuilder Results;

        public override bool Found(Value value, Place place)
        {
            Results.Add(traversal.Read(value, next));
            return true;
        }
    }
}
