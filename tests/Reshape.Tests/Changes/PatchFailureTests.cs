namespace Reshape.Tests.Changes;

/// <summary>The reason code of a refused patch.</summary>
public class PatchFailureTests
{
    private static readonly Value Target = Value.Parse("""{"a":{"b":1},"list":[1]}""");

    [Theory]
    [InlineData("""{"op":"add"}""", PatchFailure.Malformed)]
    [InlineData("""[1]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"put","path":"/a"}]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"test","path":"/a"}]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"remove","path":"a"}]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"copy","path":"/a"}]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"move","from":"/a","path":"/a/c"}]""", PatchFailure.Malformed)]
    [InlineData("""[{"op":"test","path":"/a/b","value":2}]""", PatchFailure.TestFailed)]
    [InlineData("""[{"op":"test","path":"/x/y","value":2}]""", PatchFailure.TestFailed)]
    [InlineData("""[{"op":"remove","path":"/x"}]""", PatchFailure.DoesNotApply)]
    [InlineData("""[{"op":"add","path":"/list/5","value":2}]""", PatchFailure.DoesNotApply)]
    [InlineData("""[{"op":"add","path":"/a/b/c","value":2}]""", PatchFailure.DoesNotApply)]
    public void A_refused_patch_says_why(string patch, PatchFailure expected)
    {
        var error = Assert.Throws<ReshapeDataException>(() => Target.Patch(Value.Parse(patch)));
        Assert.Equal(expected, error.PatchFailure);
    }

    [Fact]
    public void Another_error_has_no_patch_failure()
    {
        var error = Assert.Throws<ReshapeDataException>(() => Target["a"].AsString());
        Assert.Equal(PatchFailure.None, error.PatchFailure);
    }
}
