using Reshape.Values;

namespace Reshape.Paths;

/// <summary>A parsed path: its steps, and the reads and writes that go through them.</summary>
/// <param name="steps">Shared with the caller, so it must not be changed.</param>
/// <param name="isFlat">Whether reading gives one flat list of what is there, as JSONPath does.</param>
internal sealed class Route(Step[] steps, bool isFlat = false)
{
    public static readonly Route Root = new([]);

    private readonly bool _isKeysAndIndexes =
        !isFlat && Array.TrueForAll(steps, static step => step is KeyStep or IndexStep);

    // The steps if all of them are keys, and else null.
    private readonly KeyStep[]? _onlyKeys =
        !isFlat && steps.Length > 0 && Array.TrueForAll(steps, static step => step is KeyStep)
            ? Array.ConvertAll(steps, static step => (KeyStep)step)
            : null;

    public Step[] Steps => steps;

    public bool IsFlat => isFlat;

    /// <summary>Whether each step is a plain key or index.</summary>
    public bool IsKeysAndIndexes => _isKeysAndIndexes;

    /// <summary>Whether a step looks at the root, and not only at its own container.</summary>
    public bool ReadsRoot { get; init; }

    /// <summary>Whether, on an array, it applies to each item.</summary>
    public bool StartsWithKey => steps is [{ CrossesArrays: true }, ..];

    /// <summary>
    /// Whether, on an array, it leads only to places inside the items, so an edit can run on each item in turn.
    /// </summary>
    public bool EditsRecords => steps is [{ CrossesArrays: true } or DescentStep { Inner.CrossesArrays: true }, ..];

    /// <summary>The path to one concrete place.</summary>
    public static Route Of(IEnumerable<PathPart> parts) =>
        new([.. parts.Select(part => part.Key is { } key ? (Step)new KeyStep(key) : new IndexStep(part.Index))]);

    public Route Then(Route next) =>
        new([.. steps, .. next.Steps], isFlat || next.IsFlat) { ReadsRoot = ReadsRoot || next.ReadsRoot };

    // Most reads are of keys in objects, so those take a loop that has none of the traversal's bookkeeping.
    public Value Read(Value root)
    {
        if (_onlyKeys is not { } keys || !root.IsObject)
            return ReadFrom(root, 0, root);
        var container = root.Container;
        for (var i = 0; ; i++)
        {
            var slot = keys[i].Find(container);
            if (slot < 0)
                return default;
            var child = container.Child(slot);
            if (i == keys.Length - 1)
                return child;
            if (!child.IsObject)
                return ReadFrom(child, i + 1, root);
            container = child.Container;
        }
    }

    /// <summary>
    /// Applies a change. <paramref name="start"/> is the place of <paramref name="root"/>, if that is part of something
    /// larger.
    /// </summary>
    public Value Write(Value root, in Change change, Place? start = null)
    {
        if (change.Options.RequireParents)
            RequireParents(root);
        return new Traversal(steps, root).Write(root, 0, change.NeedsPlace ? start ?? Place.Top : null, change);
    }

    /// <summary>Gives false if the visitor stopped the walk.</summary>
    public bool Visit(Value root, PathVisitor visitor) => new Traversal(steps, root).Visit(root, 0, Place.Top, visitor);

    /// <summary>Whether anything is there, null included.</summary>
    public bool Has(Value root)
    {
        if (_isKeysAndIndexes)
        {
            // An array is no answer: it may come from crossing one in which no item has the key.
            var found = Read(root);
            if (!found.IsArray)
                return !found.IsMissing;
        }

        var wasStopped = !Visit(root, new FirstFinder(this));
        return wasStopped;
    }

    /// <summary>Every value that the path leads to, with its place, in one flat list.</summary>
    public List<(Value Value, Place Place)> Locate(Value root)
    {
        var locator = new Locator();
        Visit(root, locator);
        return locator.All;
    }

    /// <summary>Reads, or fails naming the first absent step.</summary>
    public Value Require(Value root)
    {
        Visit(root, new AbsenceReporter(this, parentsOnly: false));
        return Read(root);
    }

    /// <summary>Fails naming the first absent step, unless only the last step is absent.</summary>
    public void RequireParents(Value root) => Visit(root, new AbsenceReporter(this, parentsOnly: true));

    public override string ToString() => steps.Aggregate("", (path, step) => step.AppendTo(path));

    // Reads from step i on: directly while keys meet objects and indexes meet arrays, and then by the traversal.
    private Value ReadFrom(Value node, int i, Value root)
    {
        if (isFlat)
            return Value.Array(Locate(root).Select(found => found.Value));
        for (; _isKeysAndIndexes && i < steps.Length; i++)
        {
            if (steps[i] is KeyStep key && node.IsObject)
                node = new Slot(key.Find(node.Container)).Read(node.Container);
            else if (steps[i] is IndexStep index && node.IsArray)
                node = node[index.Index];
            else
                break;
        }
        return new Traversal(steps, root).Read(node, i);
    }

    // A character of a string can be read, but is not a place.
    private bool ReadsText(Value at, int index) => at.IsString && !new Traversal(steps, at).Read(at, index).IsMissing;

    /// <summary>Stops the walk at the first thing that is there.</summary>
    private sealed class FirstFinder(Route route) : PathVisitor
    {
        public override bool Found(Value value, Place place) => value.IsMissing;

        public override bool Absent(Value at, Place place, int index, Slot slot) => !route.ReadsText(at, index);
    }

    /// <summary>Collects everything that is there.</summary>
    private sealed class Locator : PathVisitor
    {
        public List<(Value, Place)> All { get; } = [];

        public override bool Found(Value value, Place place)
        {
            if (!value.IsMissing)
                All.Add((value, place));
            return true;
        }
    }

    /// <summary>Throws at the first thing that is not there.</summary>
    private sealed class AbsenceReporter(Route route, bool parentsOnly) : PathVisitor
    {
        public override bool Found(Value value, Place place) => true;

        public override bool Absent(Value at, Place place, int index, Slot slot)
        {
            var step = route.Steps[index];
            if (route.ReadsText(at, index))
                return true;
            if (parentsOnly && !at.IsNullOrMissing)
            {
                // The last step may be absent. A scalar in the way is not an absent parent: the write deals with it.
                var isLastStep = index == route.Steps.Length - 1;
                if (isLastStep || !at.IsContainer)
                    return true;
            }

            var absent = slot.IsNone
                ? step.AppendTo(place.Path)
                : PathText.Child(place.Path, slot.PartIn(at.Container));
            throw new ReshapeDataException(
                at.IsContainer && step.Fits(at.Container)
                    ? $"{absent} is missing"
                    : $"{absent} is missing, since its parent is {Description.Of(at)}"
            )
            {
                Hint = slot.Key is { } key ? Spelling.Suggest(key, at.Keys) : null,
            };
        }
    }
}
