using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// An expression or an arrow that a function runs on things of its choosing. The first argument is <c>.</c>.
/// </summary>
/// <param name="Body">What it does.</param>
/// <param name="Captured">The parameters that the body reads from the scope.</param>
/// <param name="Route">The path that it reads, if that is all it does.</param>
internal sealed record Lambda(Evaluate Body, Binding[] Captured, Route? Route)
{
    /// <summary>The parameters of the arrows around it.</summary>
    public Scope? Scope { get; private init; }

    /// <summary>Its value, if that depends on nothing.</summary>
    public Value? Constant { get; init; }

    /// <summary>How many arguments it looks at.</summary>
    public int Arity => Captured.Length == 0 ? 1 : Captured[^1].Position + 1;

    public Lambda In(Scope? scope) => scope is null ? this : this with { Scope = scope };

    public Value Call(Value only) => Captured.Length == 0 ? Body(only, Scope) : Call(new ReadOnlySpan<Value>(in only));

    public Value Call(params ReadOnlySpan<Value> arguments)
    {
        var scope = Scope;
        foreach (var binding in Captured)
            scope = new Scope(
                binding,
                binding.Position < arguments.Length ? arguments[binding.Position] : default,
                scope
            );
        return Body(arguments[0], scope);
    }
}
