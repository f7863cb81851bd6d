using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// Where a value sits in the data: its path and the containers above it, as they were before the edit.
/// </summary>
public sealed class Place : CallerCode.IHoldsValues
{
    internal static readonly Place Top = new(null, default, Slot.None);

    internal Place(Place? outer, Value holder, Slot slot)
    {
        Outer = outer;
        Holder = holder;
        Slot = slot;
    }

    /// <summary>The path as text, such as <c>orders[0].id</c>. It is empty for the root.</summary>
    public string Path => PathText.Print(Parts);

    /// <summary>The key or the index in the parent. It is missing for the root.</summary>
    public Value Key
    {
        get
        {
            if (Outer is null)
                return Value.Missing;
            return Part.Key is { } key ? key : Part.Index;
        }
    }

    /// <summary>The array or object that holds the value. It is missing for the root.</summary>
    public Value Parent => LiveContainer.Snapshot(Holder);

    /// <summary>The parent, its parent, and so on up to the root.</summary>
    public IReadOnlyList<Value> Ancestors => [.. Upwards().Select(place => place.Parent)];

    /// <summary>The place of the parent, or null at the root.</summary>
    internal Place? Outer { get; }

    /// <summary>The parent itself, which may be a view of a mutable tree.</summary>
    internal Value Holder { get; }

    internal Slot Slot { get; }

    internal PathPart Part => Slot.PartIn(Holder.Container);

    internal IEnumerable<PathPart> Parts => Upwards().Select(place => place.Part).Reverse();

    /// <summary>Gives the path.</summary>
    public override string ToString() => Path;

    /// <summary>
    /// The same place with its keys looked up now, since a slot in a live container may later hold another key.
    /// </summary>
    internal Place Pinned() =>
        Upwards()
            .Reverse()
            .Aggregate(Top, static (outer, place) =>
                new(outer, place.Holder, place.Slot with { Key = place.Part.Key })
            );

    object CallerCode.IHoldsValues.ForCaller()
    {
        for (var place = this; place.Outer is not null; place = place.Outer)
        {
            if (BufferSafety.IsReused(place.Holder))
                return Upwards()
                    .Reverse()
                    .Aggregate(Top, static (outer, next) => new(outer, BufferSafety.ForCaller(next.Holder), next.Slot));
        }
        return this;
    }

    private IEnumerable<Place> Upwards()
    {
        for (var place = this; place.Outer is not null; place = place.Outer)
            yield return place;
    }
}
