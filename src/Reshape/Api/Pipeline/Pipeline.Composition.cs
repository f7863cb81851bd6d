using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>Makes a pipeline that runs others in turn.</summary>
    public static Pipeline Updates(params ReadOnlySpan<Pipeline> pipelines) =>
        pipelines.ToArray().Aggregate(Start, (all, next) => all.Then(next));

    /// <summary>
    /// Makes a pipeline that runs others in turn. With <paramref name="passNull"/>, it gives null and missing back
    /// without running them.
    /// </summary>
    public static Pipeline Updates(ReadOnlySpan<Pipeline> pipelines, bool passNull)
    {
        var all = Updates(pipelines);
        if (!passNull)
            return all;
        return Start.Append(Stage.Of("updates", subject => subject.IsNullOrMissing ? subject : all.Run(subject)));
    }

    /// <summary>
    /// Makes a pipeline that applies a pattern, as it is now, and creates the keys that are absent.
    /// With <paramref name="passNull"/>, null and missing stay as they are, and do not become an object.
    /// </summary>
    public static Pipeline Updates(UpdatePattern pattern, bool passNull = false)
    {
        var apply = Given(pattern).Compile(isNested: false);
        return Start.Append(
            EditVerbs.Edit("updates", ValueExtensions.SourcesOf([.. pattern]), subject =>
                passNull && subject.IsNullOrMissing ? subject : apply(subject, Place.Top)
            )
        );
    }

    /// <summary>Goes on with what a function makes of the whole value.</summary>
    public Pipeline Then(Func<Value, Value> function) => Append(Stage.Of("then", CallerCode.Guard(function)));

    /// <summary>
    /// Shows the whole value to an action, and passes it on. On a stream it waits for every record; to see each as it
    /// passes, use <c>Map</c>.
    /// </summary>
    public Pipeline Tap(Action<Value> look)
    {
        var show = CallerCode.Guard(look);
        return Append(Stage.Of("then", subject =>
            {
                show(subject);
                return subject;
            }));
    }
}
