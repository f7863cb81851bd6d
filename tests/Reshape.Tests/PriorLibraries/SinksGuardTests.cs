namespace Reshape.Tests.PriorLibraries;

/// <summary>The definitions of sinks: a declared shape, and updates that refuse to leave it.</summary>
public class SinksGuardTests
{
    private static readonly Schema Chart = Schema
        .Parse(
            """
            {"saved": "timestamp", "owner": "string", "gauges.{}.on": "boolean", "doses": "array", "doses.[].mg": "positiveInteger"}
            """
        )
        .Closed();

    private static readonly Value Start = Value.Parse("""{"owner":"Ada","doses":[{"mg":5}]}""");

    [Fact]
    public void A_declared_path_can_be_set_and_the_rest_is_shared()
    {
        var next = Chart.Set(Start, "gauges.pulse.on", true);
        Assert.Equal("""{"owner":"Ada","doses":[{"mg":5}],"gauges":{"pulse":{"on":true}}}""", next.ToJson());
        Assert.True(next["doses"].IsSameAs(Start["doses"]));
        Assert.True(Chart.Set(Start, "owner", "Ada").IsSameAs(Start));
    }

    [Fact]
    public void An_undeclared_path_is_refused_unless_checking_is_skipped()
    {
        Assert.Equal(
            "unknown",
            Assert
                .Single(Assert.Throws<ReshapeValidationException>(() => Chart.Set(Start, "colour", "red")).Faults)
                .Code
        );
        Assert.Equal("red", Chart.Set(Start, "colour", "red", check: false)["colour"]);
    }

    [Fact]
    public void A_change_set_is_applied_whole_or_refused_with_every_fault()
    {
        Assert.Equal(
            """{"doses":[{"mg":6}]}""",
            Chart.ApplyChanges(Start, Changes("""{"doses.0.mg":6,"owner":null}""")).ToJson()
        );
        var bad = Changes("""{"doses.[1].mg":-1,"saved":"now","gauges.[0].on":true}""");
        var error = Assert.Throws<ReshapeValidationException>(() => Chart.ApplyChanges(Start, bad));
        Assert.Equal("""{"saved":"type","gauges":"type","doses[1].mg":"type"}""", error.Faults.ToValue().ToJson());
        Assert.Equal("now", Chart.ApplyChanges(Start, bad, check: false)["saved"]);
    }

    [Fact]
    public void A_merge_reports_conflicts_and_is_checked()
    {
        var (updated, conflicts) = Chart.Reconcile(Start, Value.Parse("""{"owner":"Bo","saved":1}"""));
        Assert.Equal("""{"owner":"Ada","doses":[{"mg":5}],"saved":1}""", updated.ToJson());
        Assert.Equal("owner", Assert.Single(conflicts).Path);
        Assert.Equal("{}", Chart.Reconcile(Start, Value.EmptyObject, Start).Updated.ToJson());
        var bad = Value.Parse("""{"saved":"now"}""");
        Assert.Throws<ReshapeValidationException>(() => Chart.Reconcile(Start, bad));
        Assert.Equal("now", Chart.Reconcile(Start, bad, check: false).Updated["saved"]);
    }

    [Fact]
    public void A_whole_value_can_be_checked()
    {
        Assert.True(Chart.Check(Start).IsSameAs(Start));
        Assert.Equal(
            "the value does not fit the schema: owner: must be a string, but is 1",
            Assert.Throws<ReshapeValidationException>(() => Chart.Check(Value.Object(("owner", 1)))).Message
        );
    }

    private static ChangeSet Changes(string json) => ChangeSet.From(Value.Parse(json));
}
