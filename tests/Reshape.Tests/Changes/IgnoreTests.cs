namespace Reshape.Tests.Changes;

public class IgnoreTests
{
    [Theory]
    [InlineData("""{"at":1,"v":1}""", """{"v":1}""", "at", true)]
    [InlineData("""{"v":1}""", """{"at":1,"v":2}""", "at", false)]
    [InlineData("""{"x":{"at":1}}""", """{"x":{"at":2}}""", "at", false)]
    [InlineData("""{"x":{"at":1}}""", """{"x":{"at":2}}""", "..at", true)]
    [InlineData("""{"x":{"at":1}}""", """{"x":{"at":2}}""", "*.at", true)]
    [InlineData("""{"x":{"at":1}}""", "{}", "x.at", false)]
    [InlineData("""{"rows":[{"at":1},{}]}""", """{"rows":[{},{"at":2}]}""", "rows.at", true)]
    [InlineData("""[1,{"temp":true},2]""", "[1,2]", "[?.temp]", true)]
    [InlineData("""{"a":{"temp":true}}""", """{"a":{"temp":false}}""", "[?.temp]", false)]
    [InlineData("[1,2]", "[1,3]", "[1]", true)]
    [InlineData("[1,2]", "[1,3,4]", "[1]", false)]
    [InlineData("1", "2", "", true)]
    [InlineData("""{"s":"ab"}""", """{"s":"ab"}""", "s[0]", true)]
    [InlineData("""{"s":"ab"}""", """{"s":"ac"}""", "s[0]", false)]
    public void Ignored_places_do_not_count(string left, string right, string path, bool equal)
    {
        Value a = Value.Parse(left),
            b = Value.Parse(right);
        Assert.Equal(equal, a.EqualsIgnoring(b, path));
        Assert.Equal(equal, b.EqualsIgnoring(a, path));
        Assert.Equal(equal, a.Diff(b, new() { Ignore = [path] }).Count == 0);
    }

    [Theory]
    [InlineData("..a")]
    [InlineData("*.*")]
    [InlineData("..[?. === true]")]
    public void A_diff_and_equality_agree_with_removing_the_places_first(string path) =>
        ValuePairs.Check(
            (a, b) =>
            {
                var equal = a.Remove(path) == b.Remove(path);
                Assert.Equal(equal, a.EqualsIgnoring(b, path));
                foreach (var by in new[] { null, "id" })
                {
                    var patch = a.Diff(b, new() { Ignore = [path], By = by });
                    Assert.Equal(equal, patch.Count == 0);
                    Assert.Equal(b.Remove(path), a.Patch(patch).Remove(path));
                }
            },
            1000
        );

    [Fact]
    public void Items_line_up_although_an_ignored_field_differs_in_each()
    {
        Value Rows(int from, int at) =>
            Value.Array(Enumerable.Range(from, 500 - from).Select(i => Value.Object(("n", i), ("at", at))));
        Assert.Equal(
            """[{"op":"add","path":"/0","value":{"n":0,"at":2}}]""",
            Rows(1, 1).Diff(Rows(0, 2), new() { Ignore = ["at"] }).ToJson()
        );
    }

    [Fact]
    public void A_change_set_does_not_remove_an_ignored_place_with_its_parent() =>
        Assert.Equal(
            """{"db.host":null}""",
            Value
                .Parse("""{"db":{"host":"a","port":1}}""")
                .Changes(Value.EmptyObject, new() { Ignore = ["db.port"] })
                .ToString()
        );
}
