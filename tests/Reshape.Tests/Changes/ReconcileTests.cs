namespace Reshape.Tests.Changes;

public class ReconcileTests
{
    [Fact]
    public void Reconciling_with_an_unchanged_side_gives_the_other() =>
        ValuePairs.Check(
            (@base, changed) =>
            {
                foreach (
                    var (updated, conflicts) in new[]
                    {
                        changed.Reconcile(@base, @base),
                        @base.Reconcile(changed, @base),
                        changed.Reconcile(changed, @base),
                    }
                )
                {
                    Assert.Equal(changed, updated);
                    Assert.Empty(conflicts);
                }

                Assert.True(
                    changed.Reconcile(Value.Parse(@base.ToJson(indented: true)), @base).Updated.IsSameAs(changed)
                );
            }
        );

    [Fact]
    public void The_sides_can_be_swapped()
    {
        var edits = new ValuePairs(1);
        ValuePairs.Check(
            (start, ours) =>
            {
                var theirs = edits.Edited(start);
                foreach (var @base in new[] { start, Value.Missing })
                {
                    Reconciliation forth = ours.Reconcile(theirs, @base),
                        back = theirs.Reconcile(ours, @base);
                    Assert.Equal(
                        forth.Conflicts.ToHashSet(),
                        [.. back.Conflicts.Select(c => c with { Ours = c.Theirs, Theirs = c.Ours })]
                    );
                    Assert.Equal(forth.Conflicts.Count == 0, forth.Updated == back.Updated);
                    Assert.All(forth.Conflicts, conflict =>
                        Assert.Equal(conflict.Ours, forth.Updated.Get(conflict.Path))
                    );
                }
            }
        );
    }

    [Fact]
    public void A_removal_conflicts_with_an_edit_and_is_not_null()
    {
        var (updated, conflicts) = Value
            .Parse("""{"b":null}""")
            .Reconcile(Value.Parse("""{"a":{"n":2}}"""), Value.Parse("""{"a":{"n":1},"b":1}"""));
        Assert.Equal("""{"b":null}""", updated.ToJson());
        Assert.Equal(
            ["b: ours null, theirs removed, base 1", """a: ours removed, theirs {"n":2}, base {"n":1}"""],
            conflicts.Select(conflict => conflict.ToString())
        );
        Assert.Equal(new Conflict("b", Value.Null, Value.Missing, 1), conflicts[0]);
    }

    [Fact]
    public void Objects_that_both_sides_added_are_joined() =>
        Assert.Equal(
            """{"a":{"x":1,"y":2}}""",
            Value
                .Parse("""{"a":{"x":1}}""")
                .Reconcile(Value.Parse("""{"a":{"y":2}}"""), Value.EmptyObject)
                .Updated.ToJson()
        );

    [Fact]
    public void Without_a_base_arrays_go_by_position()
    {
        var (updated, conflicts) = Value.Parse("[1,2]").Reconcile([1, 3, 4]);
        Assert.Equal("[1,2,4]", updated.ToJson());
        Assert.Equal("[1]: ours 2, theirs 3", Assert.Single(conflicts).ToString());
    }
}
