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
    private static readonly byte[] Lines = File.ReadAllBytes(SampleData.Path("webhooks-large.jsonl"));

    private readonly Pipeline _edit = Pipeline.Start.Omit("sender", "repository.owner").Set("seen", true);
    private readonly ArrayBufferWriter<byte> _output = new(Lines.Length);

    private static MemoryExtensions.SpanSplitEnumerator<byte> Records =>
        Lines.AsSpan().TrimEnd((byte)'\n').Split((byte)'\n');

    [GlobalSetup]
    public void Check() =>
        Payload.CheckAgreement(
            Written(JsonNodes),
            Written(Newtonsoft),
            Written(ReshapeValues),
            Written(ReshapeValuesInPlace),
            Written(ReshapePipeline)
        );

    [Benchmark(Baseline = true)]
    public void JsonNodes()
    {
        _output.ResetWrittenCount();
        using var writer = new Utf8JsonWriter(
            _output,
            new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }
        );
        foreach (var record in Records)
        {
            var node = JsonNode.Parse(Lines.AsSpan(record))!.AsObject();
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
        foreach (var record in Records)
        {
            var token = JObject.Load(
                new JsonTextReader(new StringReader(Encoding.UTF8.GetString(Lines.AsSpan(record))))
                {
                    DateParseHandling = DateParseHandling.None,
                }
            );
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
        foreach (var record in Records)
        {
            Value.Parse(Lines.AsSpan(record)).Remove("sender", "repository.owner").Set("seen", true).WriteTo(_output);
            _output.Write("\n"u8);
        }
    }

    [Benchmark]
    public void ReshapeValuesInPlace()
    {
        _output.ResetWrittenCount();
        foreach (var record in Records)
        {
            Value
                .ParseInPlace(Lines.AsMemory(record))
                .Remove("sender", "repository.owner")
                .Set("seen", true)
                .WriteTo(_output);
            _output.Write("\n"u8);
        }
    }

    [Benchmark]
    public void ReshapePipeline()
    {
        _output.ResetWrittenCount();
        using var output = new OutputStream(_output);
        _edit
            .RunAsync(new MemoryStream(Lines), output, new() { From = DataFormat.JsonLines, Threads = 1 })
            .GetAwaiter()
            .GetResult();
    }

    // The contenders escape text differently, so that their output is compared as data.
    private int Written(Action run)
    {
        run();
        var hash = default(HashCode);
        foreach (var line in _output.WrittenSpan.TrimEnd((byte)'\n').Split((byte)'\n'))
            hash.Add(Value.Parse(_output.WrittenSpan[line]));
        return hash.ToHashCode();
    }

    // Every contender writes to the same buffer. A subclass of MemoryStream gets all writes through this one method.
    private sealed class OutputStream(ArrayBufferWriter<byte> output) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => output.Write(buffer.AsSpan(offset, count));
    }
}
