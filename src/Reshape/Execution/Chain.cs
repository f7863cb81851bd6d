using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Stages in a row. Neighbours that work an item at a time run as one loop, with no lists between them.
/// </summary>
internal sealed class Chain(Stage[] stages)
{
    private readonly Stage[] _stages = Shortcuts.AreOn ? LimitWhereCut(stages) : stages;

    /// <summary>The same stages, split for items that arrive one at a time.</summary>
    public StreamPlan Plan => field ??= new StreamPlan(_stages);

    public Value Run(Value subject) => Run(_stages, subject);

    public static Value Run(ReadOnlySpan<Stage> stages, Value subject)
    {
        if (stages.IsEmpty)
            return subject;
        var count = subject.IsArray && Shortcuts.AreOn ? CountFused(stages) : 1;
        var last = stages[count - 1];
        Value result;
        try
        {
            result = count == 1 ? last.Apply(subject) : Fuse(stages[..count], subject);
        }
        catch (ReshapeDataException error) when (error.InProgram(last.Span).PassOn())
        {
            throw;
        }

        if (count == stages.Length)
            return result;
        if (stages.Length > 16)
            StackGuard.Check();
        // Recursion keeps each value between stages at hand, for tracing an error back to the input.
        try
        {
            return Run(stages[count..], result);
        }
        catch (ReshapeDataException error) when (TraceBack(error, stages[..count], subject, result).PassOn())
        {
            throw;
        }
    }

    /// <summary>Runs item stages, and perhaps one fold after them, over an array.</summary>
    public static Value Fuse(ReadOnlySpan<Stage> stages, Value array)
    {
        var foldStage = stages[^1] as FoldStage;
        var fold = foldStage?.Open(ItemSource.Memory) ?? Collector.Open(ItemSource.Memory);
        var head = Connect(foldStage is null ? stages : stages[..^1], fold, ItemSource.Memory);
        var items = array.Container.Items;
        var i = 0;
        try
        {
            while (i < items.Length && head.Add(items[i]))
            {
                Cancellation.Check();
                i++;
            }
        }
        catch (ReshapeDataException error) when (error.Under(i).PassOn())
        {
            throw;
        }

        return foldStage is null ? Sharing.Reuse(array, fold.Result()) : Sharing.ReuseReordered(array, fold.Result());
    }

    /// <summary>Opens item stages so that each feeds the next, and gives the first.</summary>
    public static Sink Connect(ReadOnlySpan<Stage> stages, Sink end, ItemSource source)
    {
        for (var i = stages.Length - 1; i >= 0; i--)
            end = ((ItemStage)stages[i]).Open(end, source);
        return end;
    }

    /// <summary>As <see cref="Connect"/>, but gives every sink from the first to the end.</summary>
    public static Sink[] ConnectAll(ReadOnlySpan<Stage> stages, Sink end, ItemSource source)
    {
        var sinks = new Sink[stages.Length + 1];
        sinks[^1] = end;
        for (var i = stages.Length - 1; i >= 0; i--)
            sinks[i] = ((ItemStage)stages[i]).Open(sinks[i + 1], source);
        return sinks;
    }

    /// <summary>
    /// Tells each stage that is followed by <c>take</c> or <c>first</c> how many of its items are wanted.
    /// </summary>
    private static Stage[] LimitWhereCut(Stage[] stages)
    {
        Stage[] limited = [.. stages];
        for (var i = 0; i < limited.Length - 1; i++)
        {
            if (limited[i + 1].ItemsWanted is { } wanted)
                limited[i] = limited[i].LimitedTo(wanted);
        }
        return limited;
    }

    /// <summary>
    /// How many stages at the start run as one loop. Each costs stack, so that a very long row is cut into several
    /// loops.
    /// </summary>
    public static int CountFused(ReadOnlySpan<Stage> stages)
    {
        const int Most = 100;
        var count = 0;
        while (count < stages.Length && count < Most && stages[count] is ItemStage)
            count++;
        var endsInFold = count < stages.Length && stages[count] is FoldStage;
        return endsInFold ? count + 1 : Math.Max(count, 1);
    }

    /// <summary>
    /// Turns an error's place in the output of one stage, or of several fused ones, into a place in the input.
    /// </summary>
    private static ReshapeException TraceBack(
        ReshapeException error,
        ReadOnlySpan<Stage> stages,
        Value input,
        Value output
    ) =>
        stages is [var only]
            ? only.TraceBack(error, input, output)
            : ErrorPlaces.TraceBack(error, input, output, stages[^1].Origin);
}
