namespace Reshape.Typed.Tests;

public class TransducerTests
{
    private static readonly Transducer<int, int> Start = Transducer.Start<int>();
    private static readonly Transducer<int, string> Evens = Start.Filter(n => n % 2 == 0).Map(n => $"#{n}");

    [Fact]
    public async Task Runs_on_every_kind_of_source()
    {
        int[] items = [1, 2, 3, 4];
        var stop = TestContext.Current.CancellationToken;

        Assert.Equal(["#2", "#4"], Evens.ToList(items));
        Assert.Equal(["#4"], Evens.ToList(items.AsSpan(2)));
        Assert.Equal(["#2", "#4"], Evens.ToList(items.ToList()));
        Assert.Equal(["#2", "#4"], await Evens.ToListAsync(items.ToAsyncEnumerable(), stop));
        Assert.Equal(">#2#4", Evens.Reduce(items, ">", string.Concat));
        Assert.Equal(">#2#4", await Evens.ReduceAsync(items.ToAsyncEnumerable(), ">", string.Concat, stop));
        Assert.Equal(">", Evens.Reduce([], ">", string.Concat));
    }

    [Fact]
    public void Adds_to_a_given_list()
    {
        List<string> target = ["x"];

        Assert.Same(target, Evens.Into([2], target));
        Assert.Equal(["x", "#2"], target);
    }

    [Fact]
    public void Each_item_passes_every_stage_before_the_next_is_read()
    {
        List<string> log = [];
        Start.Map(n => Note("a", n)).Map(n => Note("b", n)).ToList([1, 2]);
        Assert.Equal(["a1", "b1", "a2", "b2"], log);

        int Note(string stage, int n)
        {
            log.Add($"{stage}{n}");
            return n;
        }
    }

    [Fact]
    public void Take_reads_no_further_and_disposes_the_source()
    {
        int read = 0,
            closed = 0;
        IEnumerable<int> Endless()
        {
            try
            {
                while (true)
                    yield return ++read;
            }
            finally
            {
                closed++;
            }
        }

        Assert.Empty(Start.Map(n => n).Take(0).ToList(Endless()));
        Assert.Equal([2, 3], Start.FlatMap(_ => Endless()).Take(2).ToList(Endless()));
        Assert.Equal((3, 2), (read, closed));
    }

    [Fact]
    public void Runs_share_no_state()
    {
        var chain = Start.Distinct().Skip(1).Then(Start.Take(2));
        Parallel.For(0, 50, _ => Assert.Equal([2, 3], chain.ToList([1, 1, 2, 3, 4])));
    }

    [Fact]
    public void Is_built_from_lists_of_functions()
    {
        List<Func<int, int>> maps = [n => n + 1, n => n * 10];
        var chain = Start.Filter([n => n > 1, n => n < 4]).Map(maps);
        maps.Clear();

        Assert.Equal([30, 40], chain.ToList([1, 2, 3, 4]));
    }

    [Fact]
    public void Allocates_nothing_for_each_item()
    {
        var chain = Start.Filter(n => n >= 0).Map(n => n + 1L).Skip(1);
        long Bytes(int[] items)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            chain.Reduce(items, 0L, (sum, n) => sum + n);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Bytes([1]);
        Assert.InRange(Bytes(new int[10_000]), 0, Bytes(new int[10]));
    }

    [Fact]
    public async Task Cancellation_stops_a_source_that_ignores_it()
    {
        using var stop = new CancellationTokenSource();
        var chain = Start.Map(n =>
        {
            stop.Cancel();
            return n;
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () =>
            await chain.ToListAsync(Enumerable.Range(0, 9).ToAsyncEnumerable(), stop.Token)
        );
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        List<int> list = [1];

        Assert.Throws<ArgumentOutOfRangeException>(() => Start.Take(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Start.Skip(-1));
        Assert.Throws<ArgumentException>(() => Start.Filter([null!]));
        Assert.Throws<InvalidOperationException>(() => Start.Into(list, list));
        Assert.Throws<InvalidOperationException>(() => Start.FlatMap<int>(_ => null!).ToList([1]));
    }
}
