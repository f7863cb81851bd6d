namespace Reshape.Language;

/// <summary>
/// The compiler's record of one name: a parameter, such as <c>x</c> in <c>x => x.a</c>, or one that <c>let</c> defines.
/// At run time it is the key by which a <see cref="Scope"/> finds the value.
/// </summary>
/// <param name="name">Its name.</param>
/// <param name="position">Which argument it gets.</param>
/// <param name="isCurrentAt">
/// For an arrow's first parameter, the <see cref="Level.Identity"/> of the arrow's body, where the parameter is just
/// another name for <c>.</c>. Null for any other.
/// </param>
/// <param name="outer">The parameter that was declared before it.</param>
/// <param name="loops">How many levels around its declaration may run many times.</param>
internal sealed class Binding(string name, int position, object? isCurrentAt, Binding? outer, int loops)
{
    public string Name => name;

    public int Position => position;

    public object? IsCurrentAt => isCurrentAt;

    public Binding? Outer => outer;

    public int Loops => loops;

    /// <summary>How many names in reach were declared before it.</summary>
    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>Its value, if that is known while compiling.</summary>
    public Value? Constant { get; init; }

    /// <summary>The function that it names, or null if it names a value.</summary>
    public LetFunction? Function { get; init; }

    /// <summary>
    /// Whether it is read where it is not <c>.</c>, like <c>x</c> in <c>x => .items.map(. * x.rate)</c>. Only then must
    /// its value be put in a <see cref="Scope"/>.
    /// </summary>
    public bool IsCaptured { get; set; }

    /// <summary>The parameters that a name can refer to, innermost first.</summary>
    public static IEnumerable<Binding> InReach(Binding? innermost)
    {
        for (var binding = innermost; binding is not null; binding = binding.Outer)
            yield return binding;
    }
}
