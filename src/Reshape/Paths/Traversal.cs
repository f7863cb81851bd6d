using Reshape.Values;

namespace Reshape.Paths;

/// <summary>The one walk of steps through data. This part reads, and the other writes.</summary>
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
        if (!node.IsContainer)
            return node.IsString && steps[i] is IndexStep or SliceStep
                ? Read(steps[i].Resolve(node).ReadText(node.AsString()), i + 1)
                : default;
        var step = steps[i].Resolve(node);
        if (step is DescentStep)
            return ReadDescent(node, i);
        var (container, crossing) = (node.Container, Crosses(step, node));
        if (!crossing && !step.Fits(container))
            return default;
        if (!crossing && step.IsSingle)
            return ReadChild(container, step.SelectOne(container, root), i + 1);
        var slots = Select(crossing ? AllStep.Any : step, container);
        var results = new ArrayBuilder(slots.Count);
        foreach (var slot in slots)
            results.Add(ReadChild(container, slot, crossing ? i : i + 1));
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
        var step = node.IsContainer ? steps[i].Resolve(node) : null;
        var crossing = step is not null && Crosses(step, node);
        if (step is null || !(crossing || step.Fits(node.Container)))
            return visitor.Absent(node, place, i, Slot.None);
        if (!visitor.Enter(node, place, i, crossing))
            return true;
        if (step is DescentStep descent)
            return Descend(node, descent.Inner, i, place, visitor);
        if (!crossing && step.IsSingle)
            return VisitChild(node, step.SelectOne(node.Container, root), i, i + 1, place, visitor);
        foreach (var slot in Select(crossing ? AllStep.Any : step, node.Container))
        {
            if (!VisitChild(node, slot, i, crossing ? i : i + 1, place, visitor))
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

    private readonly bool Descend(Value node, Step inner, int i, Place place, PathVisitor visitor)
    {
        StackGuard.Check();
        var container = node.Container;
        foreach (var slot in Select(inner.Resolve(node), container))
        {
            if (!slot.Read(container).IsMissing && !VisitChild(node, slot, i, i + 1, place, visitor))
                return false;
        }

        var child = 0;
        try
        {
            for (; child < container.Count; child++)
            {
                if (
                    container.Child(child) is { IsContainer: true } nested
                    && !Descend(nested, inner, i, new Place(place, node, new(child)), visitor)
                )
                    return false;
            }
        }
        catch (ReshapeDataException error) when (error.Under(new Slot(child).PartIn(container)).PassOn())
        {
            throw;
        }

        return true;
    }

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
