namespace Reshape.Tests.Changes;

public class ConformanceTests
{
    [Theory]
    [InlineData("tests.json")]
    [InlineData("spec_tests.json")]
    public void JSON_Patch(string file) => Assert.All(Cases($"json-patch/{file}"), test =>
        {
            if (test.Has("error"))
            {
                Assert.Throws<ReshapeDataException>(() => test["doc"].Patch(test["patch"]));
                return;
            }

            Assert.Equal(test["expected"], test["doc"].Patch(test["patch"]));
            Assert.Equal(test["expected"], test["doc"].Patch(test["doc"].Diff(test["expected"])));
        });

    [Fact]
    public void JSON_Merge_Patch() => Assert.All(Cases("merge-patch/cases.json"), test =>
        {
            Assert.Equal(test["result"], test["original"].MergePatch(test["patch"]));
            Assert.Equal(test["result"], test["original"].MergePatch(test["original"].MergeDiff(test["result"])));
        });

    private static Value[] Cases(string file)
    {
        Value[] enabled =
        [
            .. Value
                .Parse(File.ReadAllText(Repository.Shared($"suites/{file}")))
                .Where(test => !test["disabled"].IsTruthy),
        ];
        Assert.NotEmpty(enabled);
        return enabled;
    }
}
