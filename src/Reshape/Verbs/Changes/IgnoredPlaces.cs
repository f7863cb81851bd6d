using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>
/// The places in one value that a comparison ignores, as a tree with the shape of the value. The default is empty.
/// </summary>
internal readonly struct IgnoredPlaces
{
    private readonly Node? _node;

    private IgnoredPlaces(Node? node) => _node = node;

    /// <summary>Whether the value itself is ignored, and not only parts of it.</summary>
    public bool IsWhollyIgnored => _node is { IsIgnored: true };

    public bool IsEmpty => _node is null;

    /// <summary>What is ignored in the child at this position.</summary>
    public IgnoredPlaces this[int slot] => new(_node?.Children?.GetValueOrDefault(slot));

    /// <summary>Ignores whatever the paths find in a value.</summary>
    public static IgnoredPlaces Of(Value root, PathSource[] paths)
    {
        Node? top = null;
        foreach (var path in paths)
        {
            foreach (var (_, place) in path.For(root).Locate(root))
            {
                top ??= new();
                top.GetOrAdd(place).IsIgnored = true;
            }
        }

        return new(top);
    }

    private sealed class Node
    {
        public bool IsIgnored { get; set; }

        public Dictionary<int, Node>? Children { get; private set; }

        public Node GetOrAdd(Place place)
        {
            if (place.Outer is null)
                return this;
            StackGuard.Check();
            var parent = GetOrAdd(place.Outer);
            parent.Children ??= [];
            if (!parent.Children.TryGetValue(place.Slot.Index, out var node))
            {
                node = new();
                parent.Children[place.Slot.Index] = node;
            }

            return node;
        }
    }
}
