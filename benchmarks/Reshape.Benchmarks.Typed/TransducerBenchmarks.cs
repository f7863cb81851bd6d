using BenchmarkDotNet.Attributes;
using Reshape.Typed;
using ZLinq;

namespace Reshape.Benchmarks.Typed;

/// <summary>Maps, filters and reduces an array. Two sizes show whether allocation grows with the items.</summary>
[MemoryDiagnoser]
public class TransducerBenchmarks
{
    private readonly Transducer<int, long> _chain = Reshape
        .Typed.Transducer.Start<int>()
        .Map(n => n * 3L)
        .Filter(n => n % 4 != 0);
    private readonly Transducer<int, long> _filterFirst = Reshape
        .Typed.Transducer.Start<int>()
        .Filter(n => n % 4 != 0)
        .Map(n => n * 3L);
    private int[] _items = [];

    [Params(100, 10_000)]
    public int Count { get; set; }

    [GlobalSetup]
    public void CheckAnswers()
    {
        _items = [.. Enumerable.Range(0, Count)];
        if (Transducer() != Linq() || ZLinq() != Linq() || TransducerFilterFirst() != LinqFilterFirst())
            throw new InvalidOperationException("The answers differ.");
    }

    [Benchmark(Baseline = true)]
    public long Linq() => _items.Select(n => n * 3L).Where(n => n % 4 != 0).Aggregate(0L, (sum, n) => sum + n);

    [Benchmark]
    public long ZLinq() =>
        _items.AsValueEnumerable().Select(n => n * 3L).Where(n => n % 4 != 0).Aggregate(0L, (sum, n) => sum + n);

    [Benchmark]
    public long Transducer() => _chain.Reduce(_items, 0L, (sum, n) => sum + n);

    // LINQ fuses a filter and then a map into one iterator, which is its best case.
    [Benchmark]
    public long LinqFilterFirst() =>
        _items.Where(n => n % 4 != 0).Select(n => n * 3L).Aggregate(0L, (sum, n) => sum + n);

    [Benchmark]
    public long TransducerFilterFirst() => _filterFirst.Reduce(_items, 0L, (sum, n) => sum + n);
}
