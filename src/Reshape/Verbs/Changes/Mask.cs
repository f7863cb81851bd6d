using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>
/// The places in one value that a comparison passes over, as a tree of slots. The default hides nothing.
/// </summary>
internal readonly struct Mask
{
    private readonly Node? _node;

    private Mask(Node? node) => _node = node;

    public bool HidesAll => _node is { IsHidden: true };

    public bool HidesNothing => _node is null;

    /// <summary>The mask of the child in a slot.</summary>
    public Mask this[int slot] => new(_node?.Children?.GetValueOrDefault(slot));

    /// <summary>Hides whatever the paths find in a value.</summary>
    public static Mask Of(Value root, PathSource[] paths)
    {
        Node? top = null;
        foreach (var path in paths)
        {
            foreach (var (_, place) in path.For(root).Locate(root))
                (top ??= new()).At(place).IsHidden = true;
        }

        return new(top);
    }

    private sealed class Node
    {
        public bool IsHidden { get; set; }

        public Dictionary<int, Node>? Children { get; private set; }

        public Node At(Place place)
        {
            if (place.Outer is null)
                return this;
            StackGuard.Check();
            var siblings = At(place.Outer).Children ??= [];
            return siblings.TryGetValue(place.Slot.Index, out var node) ? node : siblings[place.Slot.Index] = new();
        }
    }
}
