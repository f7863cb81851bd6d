using Reshape.Execution;

namespace Reshape.Language;

/// <summary>
/// The compiler's notes on a stretch of program in which <c>.</c> stands for one thing. In
/// <c>.items | map(.price * 2)</c> there are three levels: <c>.</c> is the input, then the list, and then an item.
/// </summary>
/// <param name="identity">
/// The identity of another level, if a name for that level's <c>.</c> names this one's too.
/// </param>
internal sealed class Level(object? identity = null)
{
    /// <summary>Compared by reference with <see cref="Binding.IsCurrentAt"/>.</summary>
    public object Identity => identity ?? this;

    /// <summary>
    /// Whether it may run many times for one run of the level around it, as the key of <c>map</c> does.
    /// </summary>
    public bool IsRepeated { get; init; }

    /// <summary>
    /// How many reads of <c>.</c> have been compiled. An expression that leaves the count as it was does not depend on
    /// <c>.</c>.
    /// </summary>
    public int CurrentReads { get; set; }

    /// <summary>
    /// Null unless <c>.</c> is a stream of items. A part is a chain of stages that starts from <c>.</c>, such as each
    /// of the calls in <c>sum(.x) / count()</c>. A stream can be read only once, so all the parts run side by side, and
    /// the expression is then evaluated with their answers.
    /// </summary>
    public List<(StreamPlan Plan, bool IsOptional)>? StreamParts { get; init; }

    /// <summary>
    /// Whether what is being compiled may never be evaluated, like <c>b</c> in <c>a &amp;&amp; b</c>. A part there is
    /// optional: its error counts only if its answer is asked for.
    /// </summary>
    public bool IsInBranch { get; set; }

    /// <summary>
    /// Whether the program allows for what is being compiled to be absent, like <c>a</c> in <c>a ?? b</c>.
    /// </summary>
    public bool IsGuarded { get; set; }

    /// <summary>The edit whose right side this is, if its path has several steps.</summary>
    public DeepEdit? Edit { get; init; }
}
