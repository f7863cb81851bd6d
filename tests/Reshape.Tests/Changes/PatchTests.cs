namespace Reshape.Tests.Changes;

public class PatchTests
{
    private static readonly Value Document = Value.Parse("""{"a":{"n":1.0},"list":[1,2],"keep":{"k":[]}}""");

    [Theory]
    [InlineData(
        """[{"op":"add","path":"/b","value":1},{"op":"test","path":"/a/n","value":2}]""",
        """patch operation 2 (test "/a/n") failed: expected 2, but found 1.0"""
    )]
    [InlineData(
        """[{"op":"add","path":"/x/y","value":1}]""",
        """patch operation 1 (add "/x/y") failed: there is nothing at "/x"""
    )]
    [InlineData(
        """[{"op":"add","path":"/a/n/y","value":1}]""",
        "\"/a/n\" is the number 1.0, not an object or an array"
    )]
    [InlineData("""[{"op":"add","path":"/list/99999999999","value":1}]""", "is past the end of an array of length 2")]
    [InlineData("""[{"op":"remove","path":"/list/-"}]""", "is past the end")]
    [InlineData("""[{"op":"remove","path":"/list/-1"}]""", "\"-1\" is not an index")]
    [InlineData("""[{"op":"remove","path":"/a"},{"op":"remove","path":"/a"}]""", "operation 2 (remove \"/a\")")]
    [InlineData("""[{"op":"remove","path":""}]""", "the whole document cannot be removed")]
    [InlineData("""[{"op":"move","from":"/a","path":"/a/b"}]""", "cannot be moved into itself")]
    [InlineData("""[{"op":"move","from":"/x","path":"/x"}]""", "there is nothing at \"/x\"")]
    [InlineData("""[{"op":"replce","path":""}]""", "did you mean \"replace\"?")]
    [InlineData("""[{"op":"add","path":"/~2","value":1}]""", "has the malformed \"path\" \"/~2\"")]
    [InlineData("""[{"op":"add","path":"#/a","value":1}]""", "has the malformed \"path\"")]
    [InlineData("""[{"op":"add","path":"/a"}]""", "it has no \"value\"")]
    [InlineData("[7]", "operation 1 must be an object")]
    [InlineData("""{"op":"remove","path":"/a"}""", "put the operation in an array")]
    public void A_failure_names_the_operation_and_the_cause(string patch, string words) =>
        Assert.Contains(words, Assert.Throws<ReshapeDataException>(() => Document.Patch(Value.Parse(patch))).Message);

    [Theory]
    [InlineData("[]")]
    [InlineData("""[{"op":"test","path":"/list/1","value":2.0}]""")]
    [InlineData("""[{"op":"replace","path":"/a","value":{"n":1.0}}]""")]
    [InlineData("""[{"op":"move","from":"/a","path":"/a"}]""")]
    [InlineData("""[{"op":"add","path":"/list/0","value":0},{"op":"remove","path":"/list/0"}]""")]
    public void A_patch_that_changes_nothing_gives_the_same_instance(string patch) =>
        Assert.True(Document.Patch(Value.Parse(patch)).IsSameAs(Document));

    [Fact]
    public void Untouched_parts_are_shared_and_keys_keep_their_places()
    {
        var patched = Document.Patch(
            Value.Parse("""[{"op":"add","path":"/z","value":0},{"op":"add","path":"/a","value":5}]""")
        );
        Assert.Equal(["a", "list", "keep", "z"], patched.Keys);
        Assert.True(patched["keep"].IsSameAs(Document["keep"]));
    }

    [Fact]
    public void A_copy_is_independent_of_its_source_and_a_move_keeps_earlier_edits() =>
        Assert.Equal(
            """{"b":{"x":1,"y":2},"c":{"x":1}}""",
            Value
                .Parse("""{"a":{}}""")
                .Patch(
                    Value.Parse(
                        """
                        [{"op":"add","path":"/a/x","value":1}, {"op":"copy","from":"/a","path":"/b"}, {"op":"add","path":"/b/y","value":2}, {"op":"move","from":"/a","path":"/c"}]
                        """
                    )
                )
                .ToJson()
        );

    [Fact]
    public void A_patch_that_doubles_the_document_again_and_again_is_refused()
    {
        var patch = Value.Array(Enumerable.Repeat(Value.Object(("op", "copy"), ("from", ""), ("path", "/-")), 100));
        Assert.Contains("limit", Assert.Throws<ReshapeDataException>(() => Value.Parse("[1]").Patch(patch)).Message);
    }

    [Fact]
    public void A_patch_that_nests_too_deeply_is_refused()
    {
        var wrap = Value.Parse(
            """[{"op":"add","path":"/b","value":{}},{"op":"move","from":"/a","path":"/b/a"},{"op":"move","from":"/b","path":"/a"}]"""
        );
        var patch = Value.Array(Enumerable.Repeat(wrap, 30_000).SelectMany(operations => operations));
        Assert.Contains("nested", Assert.Throws<ReshapeDataException>(() => Document.Patch(patch)).Message);
    }

    [Fact]
    public void A_merge_diff_either_gives_the_other_value_or_names_a_null_that_it_cannot_express() =>
        ValuePairs.Check(
            (a, b) =>
            {
                try
                {
                    Assert.Equal(b, a.MergePatch(a.MergeDiff(b)));
                }
                catch (ReshapeDataException error)
                {
                    Assert.Equal(Value.Null, b.Get(error.Path));
                    Assert.NotEqual(ValueKind.Null, a.Get(error.Path).Kind);
                }
            }
        );

    [Theory]
    [InlineData(
        """{"a":1,"b":{"c":1,"d":1},"n":null}""",
        """{"b":{"c":1,"d":2},"n":null,"e":{}}""",
        """{"a":null,"b":{"d":2},"e":{}}"""
    )]
    [InlineData("""{"a":[1]}""", """{"a":[{"b":null}]}""", """{"a":[{"b":null}]}""")]
    [InlineData("""{"a":1}""", """{"a":1.0}""", "{}")]
    [InlineData("[1]", "[1]", "[1]")]
    [InlineData("{}", "null", "null")]
    public void A_merge_diff_holds_only_what_changed(string a, string b, string patch) =>
        Assert.Equal(patch, Value.Parse(a).MergeDiff(Value.Parse(b)).ToJson());

    [Fact]
    public void A_merge_diff_refuses_a_null_inside_a_new_object() =>
        Assert.Equal(
            "a.b",
            Assert
                .Throws<ReshapeDataException>(() => Value.EmptyObject.MergeDiff(Value.Parse("""{"a":{"b":null}}""")))
                .Path
        );

    [Fact]
    public void A_merge_patch_that_changes_nothing_gives_the_same_instance() =>
        Assert.True(Document.MergePatch(Value.Parse("""{"list":[1,2],"a":{"gone":null}}""")).IsSameAs(Document));
}
