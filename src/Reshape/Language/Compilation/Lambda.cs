using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// A compiled expression or arrow that a function runs on values of its choosing, as <c>map</c> runs <c>. * 2</c> on
/// each item. Inside it, <c>.</c> is the first argument.
/// </summary>
/// <param name="Body">What it does.</param>
/// <param name="Captured">The parameters that the body reads from the scope.</param>
/// <param name="Route">The path that it reads, if that is all it does.</param>
internal sealed record Lambda(Evaluate Body, Binding[] Captured, Route? Route)
{
    /// <summary>The values of the parameters of the arrows around it.</summary>
    public Scope? Scope { get; private init; }

    /// <summary>Its value, if that depends on nothing.</summary>
    public Value? Constant { get; init; }

    /// <summary>Whether it depends on a parameter that is declared outside it.</summary>
    public bool ReadsScope { get; init; }

    /// <summary>How many arguments it looks at.</summary>
    public int Arity => Captured.Length == 0 ? 1 : Captured[^1].Position + 1;

    /// <summary>The same lambda, able to read the parameters of the arrows around it.</summary>
    public Lambda In(Scope? scope) => scope is null ? this : this with { Scope = scope };

    public Value Call(Value only) => Captured.Length == 0 ? Body(only, Scope) : Call(new ReadOnlySpan<Value>(in only));

    public Value Call(params ReadOnlySpan<Value> arguments) => CallIn(Scope, arguments);

    public Value CallIn(Scope? scope, ReadOnlySpan<Value> arguments)
    {
        foreach (var binding in Captured)
        {
            var argument = binding.Position < arguments.Length ? arguments[binding.Position] : default;
            scope = new Scope(binding, argument, scope);
        }
        return Body(arguments[0], scope);
    }
}
