using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json.Linq;

namespace Reshape.Benchmarks;

/// <summary>
/// Reads five keys deep in a payload that is already parsed. Each contender gives its own kind of node.
/// </summary>
[MemoryDiagnoser]
public class GetBenchmarks
{
    private readonly Value _value = Value.Parse(Payload.Json);
    private readonly JsonNode _node = JsonNode.Parse(Payload.Json)!;
    private readonly JToken _token = JToken.Parse(Payload.Json);
    private readonly KeyPath _path = Payload.Path;
    private readonly global::Json.Path.JsonPath _query = global::Json.Path.JsonPath.Parse($"$.{Payload.Path}");

    [GlobalSetup]
    public void Check() =>
        Payload.CheckAgreement(
            $"{JsonNodeIndexers()}",
            $"{NewtonsoftSelectToken()}",
            $"{JsonPathNet()}",
            $"{ReshapeKeyPath()}",
            $"{ReshapeString()}",
            $"{ReshapeOnJsonNode()}",
            $"{ReshapeOnJsonNodeByString()}"
        );

    [Benchmark(Baseline = true)]
    public JsonNode? JsonNodeIndexers() => _node["pull_request"]?["head"]?["repo"]?["owner"]?["login"];

    [Benchmark]
    public JToken? NewtonsoftSelectToken() => _token.SelectToken(Payload.Path);

    [Benchmark]
    public JsonNode? JsonPathNet() => _query.Evaluate(_node).Matches[0].Value;

    [Benchmark]
    public Value ReshapeKeyPath() => _value.Get(_path);

    [Benchmark]
    public Value ReshapeString() => _value.Get(Payload.Path);

    [Benchmark]
    public JsonNode? ReshapeOnJsonNode() => _node.GetAt(_path);

    [Benchmark]
    public JsonNode? ReshapeOnJsonNodeByString() => _node.GetAt(Payload.Path);
}
