using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace Reshape.Benchmarks;

/// <summary>
/// Books that refer to people, half of each, at two sizes to show that the time is linear. The peer is a loop over
/// JsonNode written for this one shape. Both sides start from bytes, since both parse lazily and a second run over one
/// tree would skip that work.
/// </summary>
[MemoryDiagnoser]
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory, BenchmarkLogicalGroupRule.ByParams)]
public class NormalizeBenchmarks
{
    private readonly Relations _relations = new Relations()
        .One("books", "author", "people")
        .Many("books", "fans", "people");
    private byte[] _nested = [];
    private byte[] _tables = [];

    [Params(100_000, 1_000_000)]
    public int Entities { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var (random, half, json) = (new Random(1), Entities / 2, new StringBuilder());
        for (var i = 0; i < half; i++)
            json.Append(
                CultureInfo.InvariantCulture,
                $$"""{{(i == 0 ? '[' : ',')}}{"id":{{i}},"title":"Book {{i}}","author":{{Person(i)}},"fans":[{{Person(random.Next(half))}},{{Person(random.Next(half))}}]}"""
            );
        _nested = Encoding.UTF8.GetBytes(json.Append(']').ToString());
        _tables = Encoding.UTF8.GetBytes(Normalize().ToJson());

        // The answers are compared at the smaller size: at the larger, that takes far longer than the benchmark.
        if (
            Entities <= 100_000
            && (
                Normalize() != Value.Parse(NormalizeByHand().ToJsonString())
                || Denormalize() != Value.Parse(DenormalizeByHand().ToJsonString())
                || Denormalize() != Value.Parse(_nested)
            )
        )
            throw new InvalidOperationException("The two sides disagree.");

        static string Person(int id) => FormattableString.Invariant($$"""{"id":{{id}},"name":"Person {{id}}"}""");
    }

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("normalize")]
    public JsonNode NormalizeByHand()
    {
        var (books, people, seen) = (JsonNode.Parse(_nested)!.AsArray(), new JsonArray(), new HashSet<int>());
        foreach (var book in books)
        {
            book!["author"] = Add(book["author"]!);
            var fans = book["fans"]!.AsArray();
            for (var i = 0; i < fans.Count; i++)
                fans[i] = Add(fans[i]!);
        }

        return new JsonObject { ["books"] = books, ["people"] = people };

        int Add(JsonNode person)
        {
            var id = (int)person["id"]!;
            if (seen.Add(id))
                people.Add(person.DeepClone());
            return id;
        }
    }

    [Benchmark]
    [BenchmarkCategory("normalize")]
    public Value Normalize() => _relations.Normalize(Value.Parse(_nested), "books");

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("denormalize")]
    public JsonNode DenormalizeByHand()
    {
        var tables = JsonNode.Parse(_tables)!;
        var people = tables["people"]!.AsArray().ToDictionary(person => (int)person!["id"]!, person => person!);
        foreach (var book in tables["books"]!.AsArray())
        {
            book!["author"] = people[(int)book["author"]!].DeepClone();
            var fans = book["fans"]!.AsArray();
            for (var i = 0; i < fans.Count; i++)
                fans[i] = people[(int)fans[i]!].DeepClone();
        }

        return tables["books"]!;
    }

    [Benchmark]
    [BenchmarkCategory("denormalize")]
    public Value Denormalize() => _relations.Denormalize(Value.Parse(_tables), "books");
}
