namespace Reshape.Language;

/// <summary>
/// The values of the parameters that are in reach, innermost first. A parameter that is only ever read as <c>.</c> is
/// not here.
/// </summary>
internal class Scope(Binding? binding, Value value, Scope? outer)
{
    private readonly Binding? _binding = binding;
    private readonly Value _value = value;
    private readonly Scope? _outer = outer;

    public static Value Read(Scope? scope, Binding binding)
    {
        while (scope!._binding != binding)
            scope = scope._outer;
        return scope._value;
    }

    /// <summary>The answer of one part of the innermost expression that runs over a stream of items.</summary>
    public static Value Answer(Scope? scope, int part)
    {
        while (scope is not Answers)
            scope = scope!._outer;
        return ((Answers)scope).Of(part);
    }

    public sealed class Answers(Func<int, Value> of, Scope? outer) : Scope(null, default, outer)
    {
        public Func<int, Value> Of => of;
    }
}
