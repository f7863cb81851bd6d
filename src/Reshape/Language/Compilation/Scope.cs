namespace Reshape.Language;

/// <summary>
/// The values of parameters at run time, as a linked list with the innermost first. Each link pairs a
/// <see cref="Binding"/> with its value. A parameter that is only ever read as <c>.</c> gets no link, so most programs
/// run with a null scope.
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

    /// <summary>
    /// The answer of one of the <see cref="Level.StreamParts"/> of the innermost expression over a stream.
    /// </summary>
    public static Value Answer(Scope? scope, int part)
    {
        while (scope is not Answers)
            scope = scope!._outer;
        return ((Answers)scope).Of(part);
    }

    /// <summary>A link that holds no parameter, but gives the answer of each part by its number.</summary>
    public sealed class Answers(Func<int, Value> of, Scope? outer) : Scope(null, default, outer)
    {
        public Func<int, Value> Of => of;
    }
}
