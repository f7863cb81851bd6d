using Reshape.Values;

namespace Reshape;

/// <summary>
/// What a write does about a value in its way, such as the 5 when <c>a.b</c> is set in <c>{"a": 5}</c>.
/// </summary>
public enum Obstacle
{
    /// <summary>Stop with an error that names the place.</summary>
    Fail,

    /// <summary>Replace it with the container that the path needs.</summary>
    Overwrite,

    /// <summary>Leave it, skip that write, and tell <see cref="PathOptions.OnWarning"/>.</summary>
    Skip,
}

/// <summary>How a path treats data that is not shaped as it expects.</summary>
public sealed record PathOptions
{
    internal static PathOptions Default { get; } = new();

    /// <summary>
    /// Whether an absent or null parent is an error that names the first absent step. By default a write creates it, a
    /// read gives missing, and a removal passes over it.
    /// </summary>
    public bool RequireParents { get; init; }

    /// <summary>What a write does about a string, number or boolean in its way. The default is to fail.</summary>
    public Obstacle OnObstacle { get; init; }

    /// <summary>Gets a sentence for each write that <see cref="Obstacle.Skip"/> leaves out.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// Decides whether a new value counts as unchanged, so that the old one stays. By default it does if it has the
    /// same data, key order and number spelling, and does not put a date in the place of plain text.
    /// </summary>
    public IEqualityComparer<Value>? Comparer { get; init; }

    /// <summary>Whether writing the new value in the place of the old one would count as no change.</summary>
    internal bool IsUnchanged(Value before, Value after) =>
        Comparer is null
            ? Sharing.CanStandFor(before, after) && (before.HasSameBits(after) || !Origin.IsShared(before))
            : CallerCode.Guard(Comparer).Equals(before, after);

    internal void Warn(string sentence)
    {
        if (OnWarning is not null)
            CallerCode.Guard(OnWarning)(sentence);
    }
}
