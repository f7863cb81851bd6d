using Reshape.Values;

namespace Reshape.Tests.Language;

/// <summary>What the cases cannot show about <c>let</c>, <c>$</c> and <c>try</c>.</summary>
public class DefinitionTests
{
    [Theory]
    [InlineData("let rate = 2 * 3; map(. * rate) | take(2)")]
    [InlineData("let f = n => n < 1 ? 0 : 6 + f(n - 1); map(f(.)) | take(2)")]
    [InlineData("let times = (a, b) => a * b; map(let n = .; times(n, 6)) | take(2)")]
    [InlineData("let scaled = rows => rows.map(. * 6); scaled(.) | take(2)")]
    [InlineData("let a = first(); let b = find(. == 2); [a * 6, b * 6]")]
    [InlineData("$.map(try(. * 6)) | take(2)")]
    public void A_program_with_definitions_still_streams(string program) =>
        Assert.Equal("[6,12]\n", Streams.Run(program, "[1, 2, 3, not read", new() { Compact = true }));

    [Fact]
    public void Try_does_not_hide_bad_input() =>
        Assert.Throws<ReshapeInputException>(() => Streams.Run("try(sum()) ?? 0", "[1, 2, oops]"));

    [Fact]
    public void Try_does_not_hide_a_regular_expression_that_runs_out_of_time()
    {
        using var limits = new Limits { RegexTimeout = TimeSpan.FromMilliseconds(1) }.Apply();
        var pipeline = Pipeline.Parse(@"try(test(/^(a+)+\1b/))");

        Assert.Throws<ReshapeDataException>(() => pipeline.Run(new string('a', 50)));
    }

    [Fact]
    public void A_function_may_call_itself_as_deep_as_data_may_nest()
    {
        using var limits = new Limits { MaxDepth = 20 }.Apply();
        var pipeline = Pipeline.Parse("let f = n => n == 0 ? 0 : 1 + f(n - 1); f(.)");

        Assert.Equal(20, pipeline.Run((Value)20));
        var error = Assert.Throws<ReshapeDataException>(() => pipeline.Run((Value)21));
        Assert.Equal("f calls itself deeper than the limit of 20 levels", error.Reason);
    }

    [Fact]
    public void A_callers_function_hides_try()
    {
        var options = new ProgramOptions().WithFunction("try", _ => "mine");

        Assert.Equal("mine", Pipeline.Parse("try()", options).Run(Value.Null));
    }

    [Theory]
    [InlineData("all => map(all.debug().length)")]
    [InlineData("let f = x => x.debug(); map(f($))")]
    [InlineData("map(x => $ | debug() | .[x])")]
    public void An_effect_is_not_moved_out_of_a_loop(string program)
    {
        var calls = 0;
        Pipeline.Parse(program, new ProgramOptions().WithDebug(_ => calls++)).Run(Value.Parse("[0, 1, 2]"));

        Assert.Equal(3, calls);
    }

    [Theory]
    [InlineData("map(.v / $.sum(.v))")]
    [InlineData("all => map(.v / (all | map(.v) | sum()))")]
    [InlineData("let all = .; map(.id.lookup(all.toObject(.id, .v)))")]
    [InlineData("map(r => $ | toObject(.id) | .[r.id].v)")]
    [InlineData(".share = .v / $.max(.v)")]
    [InlineData("let total = rows => rows.sum(.v); map(.v / total($))")]
    [InlineData("let share = r => r.v / $.sum(.v); map(share(.))")]
    [InlineData("summarize({id}, {share: sum(.v) / $.sum(.v)})")]
    [InlineData("map(r => [1, 2].map(. * r.v / $.sum(.v)))")]
    public void What_depends_only_on_an_outer_name_is_worked_out_once(string program)
    {
        Value Records(int count) =>
            Value.Array(Enumerable.Range(1, count).Select(n => Value.Parse($$"""{"id":"k{{n}}","v":{{n}}}""")));
        Assert.Equal(
            Shortcuts.Without(() => Pipeline.Parse(program).Run(Records(9))),
            Pipeline.Parse(program).Run(Records(9))
        );

        // Each pass over the list allocates, so the bytes count the passes with no need of a clock.
        var pipeline = Pipeline.Parse(
            program
                .Replace("sum(.v)", "sum([.v])", StringComparison.Ordinal)
                .Replace("max(.v)", "max([.v])", StringComparison.Ordinal)
        );
        Allocations.AssertLinear(pipeline, Records);
    }

    [Fact]
    public void A_cached_path_obeys_the_limits_in_force()
    {
        const string Path = "a[?((((.b))))]";
        var data = Value.Parse($$"""{"p":"{{Path}}"}""");
        var pipeline = Pipeline.Parse("get((.p))");
        KeyPath.Parse(Path);
        pipeline.Run(data);

        using (new Limits { MaxProgramDepth = 2 }.Apply())
        {
            Assert.Throws<ReshapeSyntaxException>(() => KeyPath.Parse(Path));
            Assert.Throws<ReshapeDataException>(() => pipeline.Run(data));
        }
    }
}
