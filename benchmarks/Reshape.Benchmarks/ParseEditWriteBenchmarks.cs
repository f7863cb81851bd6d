using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace Reshape.Benchmarks;

/// <summary>Parses each webhook from memory, removes two fields, sets one, and writes it, on one thread.</summary>
[MemoryDiagnoser]
public class ParseEditWriteBenchmarks
{
    private readonly byte[][] _records = [.. File.ReadLines(SampleData.Path("webhooks.jsonl")).Select(Encoding.UTF8.GetBytes)];
    private readonly ArrayBufferWriter<byte> _output = new();

    [GlobalSetup]
    public void Check() => Payload.CheckAgreement(Written(JsonNodes), Written(Newtonsoft), Written(ReshapeValues));

    [Benchmark(Baseline = true)]
    public void JsonNodes()
    {
        _output.ResetWrittenCount();
        using var writer = new Utf8JsonWriter(_output, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true });
        foreach (var record in _records)
        {
            var node = JsonNode.Parse(record)!.AsObject();
            node.Remove("sender");
            (node["repository"] as JsonObject)?.Remove("owner");
            node["seen"] = true;
            node.WriteTo(writer);
            writer.Flush();
            writer.Reset();
            _output.Write("\n"u8);
        }
    }

    [Benchmark]
    public void Newtonsoft()
    {
        _output.ResetWrittenCount();
        foreach (var record in _records)
        {
            var token = JObject.Load(new JsonTextReader(new StringReader(Encoding.UTF8.GetString(record))) { DateParseHandling = DateParseHandling.None });
            token.Remove("sender");
            (token["repository"] as JObject)?.Remove("owner");
            token["seen"] = true;
            Encoding.UTF8.GetBytes(token.ToString(Formatting.None), _output);
            _output.Write("\n"u8);
        }
    }

    [Benchmark]
    public void ReshapeValues()
    {
        _output.ResetWrittenCount();
        foreach (var record in _records)
        {
            Value.Parse(record).Remove("sender", "repository.owner").Set("seen", true).WriteTo(_output);
            _output.Write("\n"u8);
        }
    }

    private Value Written(Action run)
    {
        run();
        return Value.Array(Encoding.UTF8.GetString(_output.WrittenSpan).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => Value.Parse(line)));
    }
}
