using System.Reflection;
using BenchmarkDotNet.Attributes;
using Reshape.Objects;

namespace Reshape.Benchmarks;

/// <summary>Reads four members deep in a small object and in a large one.</summary>
[MemoryDiagnoser]
public class ObjectGetBenchmarks
{
    private const string Path = "customer.address.country.code";

    private static readonly PropertyInfo[] Chain =
    [
        typeof(Invoice).GetProperty(nameof(Invoice.Customer))!,
        typeof(Invoice.Party).GetProperty(nameof(Invoice.Party.Address))!,
        typeof(Invoice.Place).GetProperty(nameof(Invoice.Place.Country))!,
        typeof(Invoice.Land).GetProperty(nameof(Invoice.Land.Code))!,
    ];

    private readonly KeyPath _path = Path;
    private Invoice _invoice = null!;

    [Params(1, 100_000)]
    public int Lines { get; set; }

    [GlobalSetup]
    public void Check()
    {
        _invoice = new Invoice(Lines);
        Payload.CheckAgreement($"{CachedPropertyInfos()}", $"{ReshapeKeyPath()}", $"{ReshapeString()}");
    }

    [Benchmark(Baseline = true)]
    public object? CachedPropertyInfos()
    {
        object? found = _invoice;
        foreach (var property in Chain)
            found = property.GetValue(found);
        return found;
    }

    [Benchmark]
    public Value ReshapeKeyPath() => _invoice.GetAt(_path);

    [Benchmark]
    public Value ReshapeString() => _invoice.GetAt(Path);
}
