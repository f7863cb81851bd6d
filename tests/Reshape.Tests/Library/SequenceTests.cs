using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class SequenceTests
{
    private static readonly Pipeline Start = Pipeline.Start;

    private int _pulled;
    private bool _isDisposed;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_run_pulls_only_what_it_needs_and_disposes_its_source()
    {
        var results = Pipeline.Parse("filter(. % 2 == 1) | map(. * 10) | take(2)").Run(Naturals(), Token);
        Assert.Equal(0, _pulled);
        Is("10", results.First());
        Assert.Equal((2, true), (_pulled, _isDisposed));

        _pulled = 0;
        Is("[10,30]", Value.Array(results));
        Assert.Equal(4, _pulled);
    }

    [Fact]
    public async Task An_asynchronous_run_is_as_lazy()
    {
        Is(
            "[0,0,1]",
            Value.Array(
                await Start
                    .FlatMap(n => [n, n])
                    .RunAsync(Naturals().ToAsyncEnumerable(), Token)
                    .Take(3)
                    .ToListAsync(Token)
            )
        );
        Assert.Equal((2, true), (_pulled, _isDisposed));
    }

    [Theory]
    [InlineData(".", "[3,1,2]")]
    [InlineData("sort() | reverse()", "[3,2,1]")]
    [InlineData("sum()", "[6]")]
    [InlineData("map([.]) | first()", "[3]")]
    [InlineData("{n: count()}", "[{'n':3}]")]
    [InlineData("find(. > 5)", "[]")]
    public async Task An_array_result_comes_as_its_items_and_any_other_as_one(string program, string expected)
    {
        List<Value> items = [3, 1, 2];
        Is(expected, Value.Array(Pipeline.Parse(program).Run(items, Token)));
        Is(
            expected,
            Value.Array(await Pipeline.Parse(program).RunAsync(items.ToAsyncEnumerable(), Token).ToListAsync(Token))
        );
    }

    [Fact]
    public async Task A_run_that_never_gives_a_result_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();
        var never = Start.Filter(n =>
        {
            if (n == 5)
                source.Cancel();
            return false;
        });

        await Assert.ThrowsAsync<OperationCanceledException>(async () =>
            await never.RunAsync(Naturals().ToAsyncEnumerable(), Token).ToListAsync(source.Token)
        );
        Assert.Equal((6, true), (_pulled, _isDisposed));
        Assert.Throws<OperationCanceledException>(() => never.Run(Naturals(), source.Token).ToList());
    }

    [Fact]
    public void A_failure_has_the_number_of_its_item()
    {
        var error = Fails(() => _ = Start.Sum("n").Run(new[] { Of("{'n':1}"), Of("{'n':'x'}") }, Token).ToList());
        Assert.Equal((2, "n"), (error.Record, error.Path));
    }

    private IEnumerable<Value> Naturals()
    {
        try
        {
            for (var n = 0; n < 1000; n++)
            {
                _pulled++;
                yield return n;
            }
        }
        finally
        {
            _isDisposed = true;
        }
    }
}
