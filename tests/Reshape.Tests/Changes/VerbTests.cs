using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Changes;

public class VerbTests
{
    private static readonly Value Old = Of("{'at':1,'gone':true,'rows':[{'id':1},{'id':2}]}");
    private static readonly Value New = Of("{'at':2,'rows':[{'id':2},{'id':1,'v':5}],'n':1}");

    [Fact]
    public void A_program_a_pipeline_and_a_value_give_the_same()
    {
        DiffOptions byId = new() { By = "id", Ignore = ["at"] };
        ChangeOptions additions = new() { Deletions = false, Ignore = ["rows"] };
        Agree("merge(NEW, {by: 'id'})", p => p.Merge(New, new() { By = "id" }), Old.Merge(New, new() { By = "id" }));
        Agree("mergeDefaults(NEW)", p => p.MergeDefaults(New), Old.MergeDefaults(New));
        Agree(
            "changes(NEW, {deletions: false, ignore: ['rows']})",
            p => p.Changes(New, additions),
            Old.Changes(New, additions).ToValue()
        );
        Agree("applyChanges(changes(NEW))", p => p.ApplyChanges(Old.Changes(New)), New);
        Agree("reconcile(NEW, .).updated", p => p.Reconcile(New, Old).Get("updated"), New);
        Agree("diff(NEW, {by: 'id', ignore: 'at'})", p => p.Diff(New, byId), Old.Diff(New, byId));
        Agree("patch(diff(NEW))", p => p.Patch(Old.Diff(New)), New);
        Agree("mergeDiff(NEW)", p => p.MergeDiff(New), Old.MergeDiff(New));
        Agree("mergePatch(mergeDiff(NEW))", p => p.MergePatch(Old.MergeDiff(New)), New);

        static void Agree(string program, Func<Pipeline, Pipeline> build, Value expected)
        {
            Assert.Equal(expected, Old.Transform(program.Replace("NEW", New.ToJson())));
            Assert.Equal(expected, Old.Transform(build));
        }
    }

    [Theory]
    [InlineData("merge({}, {array: 'concat'})", "did you mean arrays?")]
    [InlineData("merge({}, {arrays: 'concats'})", "did you mean \"concat\"?")]
    [InlineData("merge({}, {arrays: 'concat', by: 'id'})", "only when arrays are merged")]
    [InlineData(".rows | merge({seen: true})", "map(merge(…))")]
    [InlineData(".rows | mergeDefaults({seen: true})", "map(mergeDefaults(…))")]
    [InlineData("diff({}, {by: 1})", "a string for 'by'")]
    [InlineData("merge({}, {by: .id})", "write \"id\"")]
    [InlineData("changes({}, {ignore: ['n', ..at]})", "write \"..at\"")]
    [InlineData("diff({}, {ignore: [(.at)]})", "paths as strings for 'ignore'")]
    [InlineData("diff({}, {ignore: ['a[']})", "\"a[\"")]
    [InlineData("changes({}, {deletions: 'no'})", "true or false")]
    [InlineData("applyChanges([1])", "an object of paths and values")]
    public void A_mistake_in_a_program_is_named(string program, string words) =>
        Assert.Contains(words, Assert.ThrowsAny<ReshapeException>(() => Old.Transform(program)).Message);
}
