using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>A token stops a run in the middle of its work, and no other run.</summary>
public class CancellationTests
{
    private static readonly Value Rows = Value.Array([Value.Array(Enumerable.Range(0, 1000).Select(n => (Value)n))]);

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_value_with_a_token_is_one_value()
    {
        Is("{'name':'a'}", Pipeline.Parse("remove(.password)").Run(Of("{'name':'a','password':'p'}"), Stop));
        Is("2", Assert.Single(Pipeline.Parse("count()").Run([1, 2], Stop)));
    }

    [Theory]
    [InlineData("value")]
    [InlineData("sequence")]
    [InlineData("async")]
    [InlineData("stream")]
    public async Task A_token_stops_the_work_on_one_record(string form)
    {
        using var source = new CancellationTokenSource();
        var calls = 0;
        var options = new ProgramOptions().WithFunction("tick", item =>
        {
            calls++;
            source.Cancel();
            return item;
        });
        var pipeline = Pipeline.Parse("map(map(tick()))", options);
        var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Rows.ToJson()));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            form switch
            {
                "value" => Task.FromResult(pipeline.Run(Rows, source.Token)),
                "sequence" => Task.FromResult(pipeline.Run(Rows.ToList(), source.Token).ToList()),
                "async" => pipeline.RunAsync(Rows.ToAsyncEnumerable(), source.Token).ToListAsync(Stop).AsTask(),
                _ => pipeline.RunAsync(input, Stream.Null, null, source.Token),
            }
        );
        Assert.Equal(1, calls);
    }

    [Fact]
    public void Code_between_the_results_of_a_cancelled_run_goes_on()
    {
        using var source = new CancellationTokenSource();
        using var results = Pipeline.Start.Run(Rows.ToList(), source.Token).GetEnumerator();
        Assert.True(results.MoveNext());
        source.Cancel();
        Is("1000", results.Current.Transform("count(. >= 0)"));
    }
}
