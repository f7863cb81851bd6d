using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Microsoft.AspNetCore.JsonPatch.SystemTextJson;
using Reshape.Objects;

namespace Reshape.Benchmarks;

/// <summary>Parses a JSON Patch of five operations, and applies it to a new object.</summary>
[MemoryDiagnoser]
public class ObjectPatchBenchmarks
{
    private const string Patch = """
        [{"op": "test", "path": "/Customer/Name", "value": "Ada"},
         {"op": "replace", "path": "/Customer/Address/City", "value": "Oslo"},
         {"op": "replace", "path": "/Lines/3/Qty", "value": 7},
         {"op": "add", "path": "/Lines/-", "value": {"Qty": 1, "Price": 9.5}},
         {"op": "remove", "path": "/Lines/0"}]
        """;

    [GlobalSetup]
    public void Check() =>
        Payload.CheckAgreement(JsonSerializer.Serialize(MicrosoftJsonPatch()), JsonSerializer.Serialize(Reshape()));

    [Benchmark(Baseline = true)]
    public Invoice MicrosoftJsonPatch()
    {
        var invoice = new Invoice(10);
        JsonSerializer.Deserialize<JsonPatchDocument<Invoice>>(Patch)!.ApplyTo(invoice);
        return invoice;
    }

    [Benchmark]
    public Invoice Reshape()
    {
        var invoice = new Invoice(10);
        invoice.ApplyPatch(Value.Parse(Patch));
        return invoice;
    }
}
