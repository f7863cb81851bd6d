namespace Reshape.Paths;

/// <summary>
/// Is told what a path finds and does not find. <see cref="Found"/> and <see cref="Absent"/> give false to stop the
/// walk.
/// </summary>
internal abstract class PathVisitor
{
    /// <summary>The whole path leads to this value.</summary>
    public abstract bool Found(Value value, Place place);

    /// <summary>
    /// The step at <paramref name="index"/> finds nothing in <paramref name="at"/>, which may be of the wrong kind.
    /// </summary>
    /// <param name="at">The last value that is there.</param>
    /// <param name="place">The place of <paramref name="at"/>.</param>
    /// <param name="index">Which step failed.</param>
    /// <param name="slot">The key or index that is absent, or <see cref="Slot.None"/>.</param>
    public virtual bool Absent(Value at, Place place, int index, Slot slot) => true;

    /// <summary>
    /// The step at <paramref name="index"/> is about to look into a container. Gives false to pass over it. A descent
    /// does not report what it passes through. <paramref name="crossing"/> is true if the container is an array, and
    /// the step will be applied to each of its items.
    /// </summary>
    public virtual bool Enter(Value container, Place place, int index, bool crossing) => true;

    /// <summary>A descent passes through a container.</summary>
    public virtual void Pass(Value container, Place place) { }
}
