using Reshape.Execution;

namespace Reshape.Language;

/// <summary>
/// An aggregate that is run on each item, as in <c>filter(.qty > avg(.qty))</c>. It is cleared when it first has a list
/// to work on.
/// </summary>
/// <param name="call">The aggregate.</param>
/// <param name="forEachGroup">The name of the function around it that works on each group, if there is one.</param>
internal sealed class LoneAggregate(Node.Call call, string? forEachGroup) : Suspicion
{
    public static bool IsAggregate(string name) =>
        name
            is "sum"
                or "avg"
                or "min"
                or "max"
                or "count"
                or "some"
                or "every"
                or "median"
                or "percentile"
                or "stddev";

    /// <summary>The same stage, which also shows its subjects to this.</summary>
    public Stage Watching(Stage aggregate, ItemKey key) => Stage.Of(aggregate.Name, subject =>
        {
            var result = aggregate.Apply(subject);
            if (Watchers > 0 && WarningLog.Current is { } log)
                Look(log, subject, key);
            return result;
        });

    private void Look(WarningLog log, Value subject, ItemKey key)
    {
        if (subject.IsNullOrMissing)
            return;
        var values = subject.IsArray ? subject : key(subject, 0);
        if (values.IsArray)
        {
            log.Clear(this);
        }
        else if (!values.IsNullOrMissing && log.IsUncharged(this))
        {
            var reason = $"{call.Function.Text} only ever got one value, since . is one item here";
            var advice = forEachGroup switch
            {
                null => "for that of the whole list, start",
                "summarize" => "for that of the group, start the field",
                _ => $"for that of the group, start the argument of {forEachGroup}",
            };
            var hint = $"{advice} with let all = {call.OwnSpan}; …";
            log.Charge(this, new(call.OwnSpan, reason, hint));
        }
    }
}
