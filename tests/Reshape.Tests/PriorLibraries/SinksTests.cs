using System.Text.Json;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>
/// The job of sinks: keep copies of some state in step by sending what changed, and merge them with conflicts.
/// </summary>
public class SinksTests
{
    private static readonly Value Chart = Of(
        "{'owner':'Ada','gauges':{'pulse':{'on':true}},'doses':[{'mg':5},{'mg':7}]}"
    );

    [Fact]
    public void Only_what_changed_is_sent_and_the_rest_is_shared()
    {
        var edited = Chart.Set("doses[1].mg", 8).Remove("owner");
        var sent = JsonSerializer.Serialize(Chart.Changes(edited));
        Assert.Equal("""{"owner":null,"doses[1].mg":8}""", sent);
        var received = Chart.ApplyChanges(JsonSerializer.Deserialize<ChangeSet>(sent));
        Assert.Equal(edited, received);
        Assert.True(received["gauges"].IsSameAs(Chart["gauges"]));
        Assert.True(received.Changes(edited).IsEmpty);
    }

    [Fact]
    public void Removals_and_named_paths_can_be_left_out() =>
        Is(
            "{'saved':1}",
            Chart
                .Changes(Of("{'saved':1,'doses':[{'mg':6}]}"), new() { Deletions = false, Ignore = ["doses"] })
                .ToValue()
        );

    [Fact]
    public void Writing_creates_parents_and_removing_drops_the_emptied_ones() =>
        Is(
            "{'owner':'Ada','doses':[{'mg':5}],'notes':[{'text':'ok'}]}",
            Chart.ApplyChanges(ChangeSet.From(Of("{'gauges.pulse.on':null,'doses.1.mg':null,'notes.[0].text':'ok'}")))
        );

    [Fact]
    public void A_merge_takes_both_sides_and_reports_where_they_disagree()
    {
        var (updated, conflicts) = Chart.Reconcile(Of("{'owner':'Bo','gauges':{'heat':{'on':false}}}"));
        Is("{'owner':'Ada','gauges':{'pulse':{'on':true},'heat':{'on':false}},'doses':[{'mg':5},{'mg':7}]}", updated);
        Assert.Equal(new Conflict("owner", "Ada", "Bo", Value.Missing), Assert.Single(conflicts));
    }
}
