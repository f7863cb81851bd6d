using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// The places that a schema's paths reached in one value, as a tree. A closed schema reports the rest.
/// </summary>
internal sealed class Reach
{
    // Shared by every place that has nothing declared below it, which is most of them.
    private static readonly Reach Leaf = new();

    private Reach?[]? _children;
    private List<string>? _lacking;

    /// <summary>
    /// Whether a closed schema looked into the container here, so that each of its children must be reached.
    /// </summary>
    public bool IsClosed { get; set; }

    /// <summary>Marks a place and those above it as reached, and gives its node.</summary>
    public Reach At(Place place)
    {
        if (place.Outer is null)
            return this;
        ref var child = ref ChildAt(place);
        return child is null || child == Leaf ? child = new() : child;
    }

    /// <summary>As <see cref="At"/>, where a path ends.</summary>
    public void Mark(Place place)
    {
        if (place.Outer is not null)
            ChildAt(place) ??= Leaf;
    }

    /// <summary>Notes a declared key that is absent, since an unknown key may be a misspelling of it.</summary>
    public void Lack(string key) => (_lacking ??= []).Add(key);

    public void ReportUnknown(Value value, Place place, Action<ValidationFault> report)
    {
        StackGuard.Check();
        for (var i = 0; i < value.Count; i++)
        {
            if (_children?[i] is { } child)
            {
                if (child != Leaf)
                    child.ReportUnknown(value.Container.Child(i), new(place, value, new(i)), report);
            }
            else if (IsClosed)
            {
                var part = new Slot(i).PartIn(value.Container);
                var hint = part.Key is { } key && _lacking is not null ? Spelling.Suggest(key, _lacking) : null;
                report(
                    new(
                        PathText.Child(place.Path, part),
                        "unknown",
                        hint is null ? "is not in the schema" : $"is not in the schema ({hint})"
                    )
                );
            }
        }
    }

    private ref Reach? ChildAt(Place place)
    {
        StackGuard.Check();
        return ref (At(place.Outer!)._children ??= new Reach?[place.Holder.Count])[place.Slot.Index];
    }
}
