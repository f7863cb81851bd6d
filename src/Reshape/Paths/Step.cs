using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// One step of a path: it selects children of an array or object. A string converts to a key, and an integer to an
/// index.
/// </summary>
public abstract partial class Step
{
    private protected Step() { }

    /// <summary>Whether it selects at most one child, so reading gives that child and not an array.</summary>
    internal virtual bool IsSingle => false;

    /// <summary>Whether, on an array, it applies to every item.</summary>
    internal virtual bool CrossesArrays => false;

    /// <summary>
    /// The empty container that a write makes for this step where there is none, or missing if the step only searches.
    /// </summary>
    internal virtual Value Creates => default;

    /// <summary>Makes a step for one literal key.</summary>
    public static implicit operator Step(string key) =>
        new KeyStep(key ?? throw new ArgumentNullException(nameof(key)));

    /// <summary>Makes a step for an index, which counts from the end if it is negative.</summary>
    public static implicit operator Step(int index) => new IndexStep(index);

    /// <summary>Gives the step as it is written in a path's text.</summary>
    public abstract override string ToString();

    /// <summary>
    /// Whether the two steps select the same. Steps that hold a function are equal if they hold the same one.
    /// </summary>
    public override bool Equals(object? obj) =>
        obj is Step other && GetType() == other.GetType() && Identity.Equals(other.Identity);

    /// <inheritdoc/>
    public override int GetHashCode() => Identity.GetHashCode();

    /// <summary>What two steps of one type must share to be equal.</summary>
    private protected virtual object Identity => ToString();

    /// <summary>Whether it applies to this kind of container at all.</summary>
    internal virtual bool Fits(Container container) => true;

    /// <summary>The step to take on this container, for a step that is computed from it.</summary>
    internal virtual Step Resolve(Value container) => this;

    /// <summary>The one child that it selects, if <see cref="IsSingle"/> is true.</summary>
    internal virtual Slot SelectOne(Container container, Value root) => Slot.None;

    /// <summary>
    /// Adds what it selects, in order, whether or not it is there. <paramref name="root"/> is where the path started.
    /// </summary>
    internal virtual void Select(Container container, Value root, List<Slot> into) =>
        into.Add(SelectOne(container, root));

    /// <summary>What it reads from a string.</summary>
    internal virtual Value ReadText(TextIndex text) => default;

    /// <summary>Appends the step to a path's text.</summary>
    internal virtual string AppendTo(string path) => path + ToString();
}
