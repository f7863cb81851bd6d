using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Reshape.Benchmarks;

/// <summary>
/// Makes a copy of a payload with one value changed, five keys deep, and leaves the original as it was.
/// </summary>
[MemoryDiagnoser]
public class SetBenchmarks
{
    private readonly Value _value = Value.Parse(Payload.Json);
    private readonly JsonNode _node = JsonNode.Parse(Payload.Json)!;
    private readonly JToken _token = JToken.Load(
        new JsonTextReader(new StringReader(Payload.Json)) { DateParseHandling = DateParseHandling.None }
    );
    private readonly KeyPath _path = Payload.Path;

    [GlobalSetup]
    public void Check() =>
        Payload.CheckAgreement(
            Value.From(JsonNodeDeepClone()),
            Value.Parse(NewtonsoftDeepClone().ToString()),
            ReshapeKeyPath(),
            ReshapeString(),
            ReshapeDraft()
        );

    [Benchmark(Baseline = true)]
    public JsonNode JsonNodeDeepClone()
    {
        var copy = _node.DeepClone();
        copy["pull_request"]!["head"]!["repo"]!["owner"]!["login"] = "someone";
        return copy;
    }

    [Benchmark]
    public JToken NewtonsoftDeepClone()
    {
        var copy = _token.DeepClone();
        copy["pull_request"]!["head"]!["repo"]!["owner"]!["login"] = "someone";
        return copy;
    }

    [Benchmark]
    public Value ReshapeKeyPath() => _value.Set(_path, "someone");

    [Benchmark]
    public Value ReshapeString() => _value.Set(Payload.Path, "someone");

    [Benchmark]
    public Value ReshapeDraft() =>
        _value.Edit(static d => d["pull_request"]["head"]["repo"]["owner"]["login"] = "someone");
}
