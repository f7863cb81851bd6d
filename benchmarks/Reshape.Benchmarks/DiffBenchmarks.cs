using System.Text.Json.JsonDiffPatch;
using System.Text.Json.JsonDiffPatch.Diffs.Formatters;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace Reshape.Benchmarks;

/// <summary>
/// Makes a JSON Patch between browser-compat.json and a copy with three edits, beside SystemTextJson.JsonDiffPatch.
/// </summary>
[MemoryDiagnoser]
[GcForce(false)] // The trees hold millions of objects, so that collecting them between iterations would take minutes.
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class DiffBenchmarks
{
    private static byte[] _oldText = [];
    private static byte[] _newText = [];
    private static byte[] _indentedText = [];
    private static Value _old;
    private static Value _shared;
    private static Value _parsed;
    private static Value _indented;
    private static JsonNode? _oldNode;
    private static JsonNode? _newNode;

    [GlobalSetup]
    public void Load()
    {
        // It takes seconds, and every benchmark runs in this one process.
        if (_oldNode is not null)
            return;
        _old = Value.Parse(_oldText = File.ReadAllBytes(SampleData.Path("browser-compat.json")));
        _shared = _old.Set("api.fetch.__compat.status.deprecated", true)
            .Remove("css.properties.color.__compat.mdn_url")
            .Set("html.elements.a.__compat.note", "new");
        _parsed = Value.Parse(_newText = Bytes(_shared, indented: false));
        // No container of this copy has the same text as the original, so that every one must be compared.
        _indented = Value.Parse(_indentedText = Bytes(_shared, indented: true));
        (_oldNode, _newNode) = (JsonNode.Parse(_oldText), JsonNode.Parse(_newText));
        Value[] patches = [SharedCopy(), ParsedCopy(), IndentedCopy(), Value.From(PeerOnNodes())];
        if (!Array.TrueForAll(patches, patch => patch.Count == 3 && _old.Patch(patch) == _shared))
            throw new InvalidOperationException("The patches differ.");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("diff")]
    public JsonNode? PeerOnNodes() => _oldNode.Diff(_newNode, new JsonPatchDeltaFormatter());

    [Benchmark, BenchmarkCategory("diff")]
    public Value SharedCopy() => _old.Diff(_shared);

    [Benchmark, BenchmarkCategory("diff")]
    public Value ParsedCopy() => _old.Diff(_parsed);

    [Benchmark, BenchmarkCategory("diff")]
    public Value IndentedCopy() => _old.Diff(_indented);

    [Benchmark(Baseline = true), BenchmarkCategory("parse and diff")]
    public JsonNode? PeerFromText() => JsonDiffPatcher.Diff(_oldText, _newText, new JsonPatchDeltaFormatter());

    [Benchmark, BenchmarkCategory("parse and diff")]
    public Value FromText() => Value.Parse(_oldText).Diff(Value.Parse(_newText));

    [Benchmark(Baseline = true), BenchmarkCategory("parse and diff, indented")]
    public JsonNode? PeerFromIndentedText() =>
        JsonDiffPatcher.Diff(_oldText, _indentedText, new JsonPatchDeltaFormatter());

    [Benchmark, BenchmarkCategory("parse and diff, indented")]
    public Value FromIndentedText() => Value.Parse(_oldText).Diff(Value.Parse(_indentedText));

    private static byte[] Bytes(Value value, bool indented)
    {
        using var stream = new MemoryStream();
        value.WriteTo(stream, indented);
        return stream.ToArray();
    }
}
