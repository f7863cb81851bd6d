namespace Reshape.Language;

/// <summary>A parameter, while its arrow is being compiled.</summary>
/// <param name="name">Its name.</param>
/// <param name="position">Which argument it gets.</param>
/// <param name="isCurrentAt">
/// The <see cref="Level.Identity"/> at which it is just another name for <c>.</c>, if any.
/// </param>
/// <param name="outer">The parameter that was declared before it.</param>
internal sealed class Binding(string name, int position, object? isCurrentAt, Binding? outer)
{
    public string Name => name;

    public int Position => position;

    public object? IsCurrentAt => isCurrentAt;

    public Binding? Outer => outer;

    /// <summary>Whether something reads it from the <see cref="Scope"/>.</summary>
    public bool IsCaptured { get; set; }

    public static IEnumerable<Binding> InReach(Binding? innermost)
    {
        for (var binding = innermost; binding is not null; binding = binding.Outer)
            yield return binding;
    }
}
