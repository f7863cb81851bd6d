using Reshape.Execution;

namespace Reshape.Language;

/// <summary>A stretch of a program in which <c>.</c> stands for one value.</summary>
internal sealed class Level(object? identity = null)
{
    public object Identity => identity ?? this;

    /// <summary>
    /// How many times <c>.</c> has been read so far. An expression that leaves it as it was does not depend on
    /// <c>.</c>.
    /// </summary>
    public int Reads { get; set; }

    /// <summary>
    /// If <c>.</c> is a stream of items: each chain that starts from it. They all run at once, and the expression gets
    /// their answers.
    /// </summary>
    public List<(StreamPlan Plan, bool IsOptional)>? Parts { get; init; }

    /// <summary>Whether what is being compiled may never be evaluated, as a branch may not.</summary>
    public bool IsOptional { get; set; }
}
