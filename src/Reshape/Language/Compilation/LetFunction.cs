using Reshape.Execution;

namespace Reshape.Language;

/// <summary>A function that a program defines: <c>let f = (a, b) => …;</c>.</summary>
/// <param name="parameterCount">How many arguments it takes.</param>
internal sealed class LetFunction(int parameterCount)
{
    public int ParameterCount => parameterCount;

    /// <summary>Null while its own text is being compiled, so a call that finds null is a recursive one.</summary>
    public Lambda? Body { get; set; }

    /// <summary>The names from outside it that it reads. Each call of it reads them too.</summary>
    public Binding[] OuterReads { get; set; } = [];

    public bool HasEffects { get; set; }

    /// <summary>Stages that do to the argument what a call does, and can stream; or null.</summary>
    public Stage[]? Stages { get; set; }

    /// <summary>The scope for a call from outside the function.</summary>
    /// <param name="self">
    /// The function's own name. If it recurses, each call has a link for that name, which holds the depth of the call.
    /// </param>
    /// <param name="scope">That of the caller. It holds all that was in reach where the function was defined.</param>
    public static Scope? Enter(Binding self, Scope? scope) => self.IsCaptured ? new Scope(self, 0, scope) : scope;

    /// <summary>The scope for a call from inside the function.</summary>
    public static Scope Recurse(Binding self, Scope? scope)
    {
        var call = Scope.Find(scope, self);
        var depth = call.Value.Integer + 1;
        var most = Limits.Current.MaxDepth;
        if (depth <= most)
            return new Scope(self, depth, call.Outer);
        throw new ReshapeDataException(
            FormattableString.Invariant($"{self.Name} calls itself deeper than the limit of {most:N0} levels")
        )
        {
            Hint = "it needs a case that does not call it again; for a long loop, use reduce",
            IsLimit = true,
        };
    }
}
