using Reshape.Execution;
using Reshape.Paths;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>Gives an expression's value, from the value of <c>.</c> and those of the parameters in reach.</summary>
internal delegate Value Evaluate(Value current, Scope? scope);

/// <summary>
/// A compiled expression: a head that gives a value, and stages that the value then goes through. In
/// <c>(.a ?? .b) | filter(.ok) | take(3)</c> the head is <c>.a ?? .b</c>, and the two calls are stages.
/// </summary>
/// <remarks>
/// A head is a delegate, which can only be called. Stages can be looked at, so they are kept apart: neighbours can then
/// run as one loop, or on a stream.
/// </remarks>
/// <param name="Head">Null if the stages start from the current value.</param>
/// <param name="Stages">They get no scope, so they cannot depend on a parameter.</param>
internal sealed record Code(Evaluate? Head, Stage[] Stages)
{
    /// <summary>A dot alone.</summary>
    public static readonly Code Current = new(null, []);

    /// <summary>Its value, if that is known while compiling.</summary>
    public Value? Constant { get; private init; }

    /// <summary>Whether it depends on <c>.</c>.</summary>
    public bool ReadsCurrent { get; init; }

    /// <summary>Whether it depends on a parameter that is declared outside it.</summary>
    public bool ReadsScope { get; init; }

    /// <summary>The name for each of whose values it is worked out only once, or null.</summary>
    public Binding? Keeper { get; init; }

    /// <summary>Where the head is written, for errors.</summary>
    public ProgramSpan HeadSpan { get; init; }

    /// <summary>
    /// Makes a stage that does the head's work on items that come one at a time. It gives null if the head needs all
    /// the items at once.
    /// </summary>
    public Func<Stage?>? StreamHead { get; init; }

    /// <summary>The path that it reads, if that is all it does.</summary>
    public Route? Route => Head is null && Stages is [var only] ? ReadStage.RouteOf(only) : null;

    public static Code Of(Evaluate head) => new(head, []);

    public static Code Of(Value constant, ProgramSpan span) =>
        new(new ConstantCode(constant).Evaluate, []) { Constant = constant, HeadSpan = span };

    public Code Then(params ReadOnlySpan<Stage> stages) =>
        stages.IsEmpty ? this : this with { Stages = [.. Stages, .. stages], Constant = null };

    /// <summary>All of it as stages. It must not read the scope.</summary>
    public Stage[] ToStages() =>
        Head is null ? Stages : [new HeadStage(Head, StreamHead) { Span = HeadSpan }, .. Stages];

    /// <summary>All of it as one delegate.</summary>
    public Evaluate ToEvaluate()
    {
        if (Keeper is { } keeper)
            return Scope.OnceFor<Value>(keeper, (this with { Keeper = null }).ToEvaluate().Invoke).Invoke;
        if (Route is { } route)
            return new RouteCode(route).Evaluate;
        if (Stages.Length == 0)
            return Head ?? ((current, _) => current);
        return new ChainCode(Head, HeadSpan, Stages).Evaluate;
    }

    /// <summary>
    /// Runs the second expression on the result of the first. If the second fails, the error's place is traced back to
    /// the first one's input: by the route, if the first only reads a path.
    /// </summary>
    public static Evaluate Feed(Evaluate first, ProgramSpan span, Evaluate second, Route? route = null) =>
        (current, scope) =>
        {
            var value = first(current, scope);
            try
            {
                return second(value, scope);
            }
            catch (ReshapeDataException error)
                when (ErrorPlaces.TraceBack(error, route, current, value, span.ToString()).PassOn())
            {
                throw;
            }
        };

    /// <summary>Lets a head stand in a list of stages.</summary>
    private sealed class HeadStage(Evaluate head, Func<Stage?>? forStream) : Stage("the expression")
    {
        public override Value Apply(Value subject) => head(subject, null);

        public override Stage[]? ForStream() => forStream?.Invoke() is { } stage ? [stage] : null;
    }
}
