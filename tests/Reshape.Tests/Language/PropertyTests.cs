using CsCheck;

namespace Reshape.Tests.Language;

public class PropertyTests
{
    private static readonly Gen<string> Path = Gen.OneOf(
            ".a",
            ".b",
            ".id",
            ".[0]",
            ".[1]",
            ".[-1]",
            ".[*]",
            "..a",
            ".[0, 1]",
            ".[1:]",
            ".[?.]",
            ".[/a/]",
            ".[find(.)]"
        )
        .Array[1, 3]
        .Select(string.Concat);

    private static readonly Gen<string> Verb = Gen.OneOf(
        Gen.Select(
            Gen.OneOf(
                "P",
                "set(P, 1)",
                "update(P, [.])",
                "upsert(P, type())",
                "remove(P)",
                "pick(P, .c)",
                "rename(P, 'c')",
                "default(P, 0)",
                "derive(P, .z, count())",
                "locate(P)"
            ),
            Path,
            Fill
        ),
        Gen.Select(
            Gen.OneOf(
                "map(P)",
                "flatMap(P)",
                "filter(P)",
                "reject(P)",
                "sort(P)",
                "sort(desc(P))",
                "group(P)",
                "uniq(P)",
                "toObject(P)",
                "max(P)",
                "count(P)",
                "find(P)",
                "sum(P)"
            ),
            Path,
            Fill
        ),
        Gen.Select(
            Gen.OneOf(
                "summarize({k: P}, {n: count(), m: min(), f: first(), all: .})",
                "{n: count(), p: P}",
                "[last(), some(P)]",
                "map((x, i) => [i, P])"
            ),
            Path,
            Fill
        ),
        Gen.OneOf(
            "take(2)",
            "skip(1)",
            "first()",
            "flatten()",
            "flattenDeep()",
            "reverse()",
            "prune()",
            "entries()",
            "flattenKeys()",
            "push(1)",
            "length()",
            "slice(1, 3)",
            "includes(1)",
            "join(',')",
            "describe()"
        )
    );

    private static readonly Gen<string> Program = Verb.Array[1, 3].Select(verbs => string.Join(" | ", verbs));

    [Fact]
    public void Get_after_set_gives_what_was_set() =>
        Gen.Select(RandomJson.Values, Gen.OneOf("[0]", "[2]", "a", "b").Array[1, 4], RandomJson.Values)
            .ForAll(test =>
            {
                var (subject, steps, value) = test;
                var options = new ProgramOptions().WithVariable("v", value);
                var path = string.Concat(steps.Select(step => $".{step}"));
                var result = Pipeline
                    .Parse($"set({path}, $v, {{overwrite: true}})", options)
                    .Run(Value.Object(("a", subject)));

                // A key on an array sets it in every item, so that each place is looked at.
                Assert.All(Pipeline.Parse($"locate({path})").Run(result), found =>
                    Assert.Equal(value.ToJson(), found["value"].ToJson())
                );
                if (!subject.ToJson().Contains('['))
                    Assert.Equal(value.ToJson(), Pipeline.Parse(path).Run(result).ToJson());
            });

    [Fact]
    public void A_verb_that_changes_nothing_gives_the_same_instance() =>
        Gen.Select(RandomJson.Values, Path)
            .ForAll(test =>
            {
                var (subject, path) = test;
                string[] lists = ["map(.)", "filter(true)", "take(99)", "skip(0)", "sort(1)", "concat([])"];
                string[] programs =
                [
                    $"update({path}, .)",
                    $"update({path}, toJson().parseJson())",
                    $"remove({path}.nope)",
                    $"rename({path}.nope, 'x')",
                    .. subject.Kind == ValueKind.Array ? lists : [],
                ];
                Assert.All(programs, program =>
                    Assert.True(Pipeline.Parse(program).Run(subject).IsSameAs(subject), program)
                );
            });

    [Fact]
    public void No_verb_changes_its_input() =>
        Gen.Select(RandomJson.Values, Program)
            .ForAll(
                test =>
                {
                    // Opened first, or else its text would be copied out whatever had happened to its children.
                    Pipeline.Parse("..*").Run(test.Item1);
                    var before = test.Item1.ToJson(indented: true);
                    Attempt(() => Pipeline.Parse(test.Item2).Run(test.Item1).ToJson());
                    Assert.Equal(before, test.Item1.ToJson(indented: true));
                },
                2000
            );

    [Fact]
    public void Streamed_runs_agree_with_runs_in_memory() =>
        Gen.Select(RandomJson.Text.Array[0, 12], Program)
            .ForAll(
                test =>
                {
                    var (records, program) = test;
                    var array = $"[{string.Join(',', records)}]";

                    // One verb at a time, so that nothing fuses. It can fail on an item that a fused run never reaches.
                    var plain = Attempt(() =>
                        program
                            .Split(" | ")
                            .Aggregate(Value.Parse(array), (value, verb) => Pipeline.Parse(verb).Run(value))
                            .ToJson() + "\n"
                    );
                    var fused = Attempt(() => Pipeline.Parse(program).Run(Value.Parse(array)).ToJson() + "\n");
                    var options = new RunOptions
                    {
                        To = DataFormat.Json,
                        Compact = true,
                        Threads = 2,
                        ChunkBytes = 16,
                    };
                    var ofArray = Attempt(() => Streams.Run(program, array, options));
                    var ofLines = Attempt(() =>
                        Streams.Run(program, string.Join('\n', records), options with { From = DataFormat.JsonLines })
                    );

                    Assert.Equal(ofArray, ofLines);
                    Assert.Equal(plain ?? fused, fused);
                    if (
                        fused is not null
                        || !program
                            .Split(" | ")
                            .Any(verb =>
                                verb.StartsWith("take", StringComparison.Ordinal)
                                || verb.StartsWith("slice", StringComparison.Ordinal)
                                || verb.StartsWith("fi", StringComparison.Ordinal)
                            )
                    )
                        Assert.Equal(fused, ofArray);
                },
                1000
            );

    [Theory]
    [InlineData("")]
    [InlineData("'_'")]
    [InlineData("'__'")]
    public void Expanding_undoes_flattening(string separator)
    {
        var there = Pipeline.Parse($"flattenKeys({separator}) | expandKeys({separator})");
        RandomJson
            .Values.Where(value => value.Kind is ValueKind.Object or ValueKind.Array)
            .ForAll(value => Assert.Equal(value, there.Run(value)));
    }

    [Fact]
    public void A_sort_that_is_cut_short_gives_the_start_of_the_whole_sort() =>
        Gen.Select(Gen.Int[0, 9].Array[0, 200], Gen.Int[0, 12])
            .ForAll(test =>
            {
                var items = Value.Array(test.Item1.Select((key, i) => Value.Object(("k", key), ("i", i))));
                var expected = items.OrderByDescending(item => item["k"].AsInt32()).Take(test.Item2);
                Assert.Equal(Value.Array(expected), Pipeline.Parse($"sort(desc(.k)) | take({test.Item2})").Run(items));
            });

    [Fact]
    public void Every_path_that_describe_prints_finds_that_many_values() =>
        RandomJson.Values.ForAll(value =>
        {
            foreach (var row in Pipeline.Parse("describe()").Run(value))
                Assert.InRange(
                    Pipeline.Parse($"locate({row["path"]})").Run(value).Count,
                    row["count"].AsInt32(),
                    int.MaxValue
                );
        });

    private static string Fill(string verb, string path) => verb.Replace("P", path, StringComparison.Ordinal);

    private static string Attempt(Func<string> run)
    {
        try
        {
            return run();
        }
        catch (ReshapeDataException)
        {
            return null;
        }
    }
}
