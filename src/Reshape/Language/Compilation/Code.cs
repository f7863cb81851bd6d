using Reshape.Execution;
using Reshape.Paths;
using Reshape.Verbs;

namespace Reshape.Language;

internal delegate Value Evaluate(Value current, Scope? scope);

/// <summary>
/// A compiled expression: a head that gives a value, and stages that the value then goes through. They are kept apart
/// so that stages can fuse and stream.
/// </summary>
/// <param name="Head">Null for the current value.</param>
/// <param name="Stages">They depend on no parameter.</param>
internal sealed record Code(Evaluate? Head, Stage[] Stages)
{
    public static readonly Code Current = new(null, []);

    public Value? Constant { get; private init; }

    public bool ReadsCurrent { get; init; }

    public bool ReadsScope { get; init; }

    public ProgramSpan HeadSpan { get; init; }

    /// <summary>Makes a stage that does the head's work on items that come one at a time, if there is one.</summary>
    public Func<Stage?>? StreamHead { get; init; }

    /// <summary>The path that it reads, if that is all it does.</summary>
    public Route? Route => Head is null && Stages is [var only] ? ReadStage.RouteOf(only) : null;

    public static Code Of(Evaluate head) => new(head, []);

    public static Code Of(Value constant, ProgramSpan span) =>
        new((_, _) => constant, []) { Constant = constant, HeadSpan = span };

    public Code Then(params ReadOnlySpan<Stage> stages) =>
        stages.IsEmpty ? this : this with { Stages = [.. Stages, .. stages], Constant = null };

    /// <summary>All of it as stages. It must not read the scope.</summary>
    public Stage[] ToStages() =>
        Head is null ? Stages : [new HeadStage(Head, StreamHead) { Span = HeadSpan }, .. Stages];

    public Evaluate ToEvaluate()
    {
        if (Route is { } route)
            return (current, _) => route.Read(current);
        if (Stages.Length == 0)
            return Head ?? ((current, _) => current);
        var chain = new Chain(Stages);
        return Head is null ? (current, _) => chain.Run(current) : Feed(Head, HeadSpan, (value, _) => chain.Run(value));
    }

    /// <summary>
    /// Runs one expression on the result of another, and traces an error back to the first one's input.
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

    private sealed class HeadStage(Evaluate head, Func<Stage?>? forStream) : Stage("the expression")
    {
        public override Value Apply(Value subject) => head(subject, null);

        public override Stage[]? ForStream() => forStream?.Invoke() is { } stage ? [stage] : null;
    }
}
