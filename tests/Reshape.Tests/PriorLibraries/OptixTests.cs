using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.PriorLibraries;

/// <summary>
/// The job of optix: get, set, update and remove through lists, predicates and custom steps, at once or curried.
/// </summary>
public class OptixTests
{
    private static readonly Value Board = Of(
        "{'tasks':[{'id':1,'done':true},{'id':2,'done':false},{'id':3,'done':false}]}"
    );

    [Fact]
    public void All_four_verbs_go_through_a_predicate()
    {
        var open = KeyPath.Of("tasks", Step.Where(task => !task["done"].IsTruthy));
        Is("[2,3]", Board.Get(open.Then("id")));
        Is("[true,true,true]", Board.Set(open.Then("done"), true).Get("tasks.done"));
        Is("[1,20,30]", Board.Update(open.Then("id"), id => id.AsInt32() * 10).Get("tasks.id"));
        Is("[1]", Board.Remove(open).Get("tasks.id"));
    }

    [Fact]
    public void A_step_can_be_a_list_or_a_function()
    {
        static Step ById(int id) => Step.From(tasks => tasks.ToList().FindIndex(task => task["id"] == id));
        Is("[[1,true],[3,false]]", Board.Get(KeyPath.Of("tasks", Step.Indexes(0, 2), Step.Keys("id", "done"))));
        Is("[1,3]", Board.Remove(KeyPath.Of("tasks", ById(2))).Get("tasks.id"));
        Assert.True(Board.Remove(KeyPath.Of("tasks", ById(9))).IsSameAs(Board));
    }

    [Fact]
    public void An_edit_can_wait_for_its_data()
    {
        Func<Value, Value> finishLast = Pipeline.Start.Set(KeyPath.Of("tasks", Step.Last, "done"), true).Run;
        Is("[true,false,true]", finishLast(Board).Get("tasks.done"));
    }
}
