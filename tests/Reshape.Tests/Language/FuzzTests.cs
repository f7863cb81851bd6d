using Reshape.Language;

namespace Reshape.Tests.Language;

/// <summary>Whatever the text, only our own errors come out.</summary>
public class FuzzTests
{
    private static readonly Value[] Cases =
    [
        .. CaseFiles.Language.Select(row => CaseFiles.ReadValue(row.Data.Item1, row.Data.Item2)),
    ];

    private static readonly char[][] Pieces =
    [
        .. ". .. ... .* ( ) [ ] { } , : ? ?. | || && ?? = += => == < + - * / % ! ` ${ \" ' \\ \\u # $ $v x d .a [0] [-1] [*] [? 0 -1 1.5 1e400 2147483648 -9223372036854775808 null missing '' [] {} /a/ .length é \ud800 \0 \n"
            .Split(' ')
            .Concat(FunctionTable.All.SelectMany(function => new[] { $".{function.Name}()", $"|{function.Name}(.)" }))
            .Select(piece => piece.ToCharArray()),
    ];

    [Fact]
    public void Fuzz_programs()
    {
        string[] programs =
        [
            .. Cases.Select(example => example["program"].AsString()),
            .. FunctionTable.All.Select(function => function.Example),
        ];
        var options = new ProgramOptions().WithVariable("v", "a.b");
        Fuzz(10_000, programs, (program, input) =>
        {
            string json;

            // A program may ask for gigabytes, and writing those is no hang.
            using (new Limits { MaxDocumentBytes = 1 << 20 }.Apply())
            {
                var pipeline = Pipeline.Parse(program, options);
                _ = pipeline.Chain.Plan;
                json = pipeline.Run(input).ToJson();
            }

            Value.Parse(json, strict: true);
        });
    }

    [Fact]
    public void Fuzz_paths() =>
        Fuzz(
            10_000,
            [
                "orders[0].items[-1].sku",
                "orders.*.id",
                "a.{}.b[]",
                "[\"a.b\"]['c']",
                "orders[?.id > 7].items[1:]",
                "..price",
                "orders[find(.id == 8)][/^i/i]",
                "a.[0].0.",
                "orders[0, 1][.rate]",
                "x[a => a.length]",
            ],
            (text, input) => Exercise(KeyPath.Parse(text), input)
        );

    [Fact]
    public void Fuzz_JSONPath() =>
        Fuzz(
            10_000,
            [
                "$.orders[0].items[-1]['sku']",
                "$..price",
                "$.orders[*][1:5:2, ::-1]",
                "$.orders[?@.id > 7 && !(@.items[0].sku == 'a' || $.rate)]",
                "$..[?length(@.sku) >= count(@.*)]",
                "$..[?match(@.sku, '[a-c]\\\\p{L}{1,2}|(x.)+')]",
                "$[?search(@, '[^b]*') && value(@..a) != 1.5e3]",
                "$[\"\\ud83d\\ude00\", *]",
            ],
            (text, input) => Exercise(KeyPath.FromJsonPath(text), input)
        );

    private static void Exercise(KeyPath path, Value input)
    {
        Assert.NotNull(path.ToString());
        input.Get(path).ToJson();
        input.Remove(path).ToJson();
        input.Set(path, 1).ToJson();
    }

    private static void Fuzz(int rounds, string[] seeds, Action<string, Value> run) =>
        Mutations.Fuzz(
            rounds,
            random =>
            {
                var seed = random.Next(seeds.Length);
                var text = random.Next(8) == 0 ? $"{seeds[seed]}|{seeds[random.Next(seeds.Length)]}" : seeds[seed];
                return (
                    Text: new string(Mutations.Mutate(random, text.ToCharArray(), Pieces)),
                    Input: Cases[
                        seeds.Length > Cases.Length && random.Next(4) > 0
                            ? seed % Cases.Length
                            : random.Next(Cases.Length)
                    ]["input"]
                );
            },
            test =>
            {
                try
                {
                    run(test.Text, test.Input);
                }
                catch (ReshapeException error) when (error is not ReshapeInputException)
                {
                    Assert.NotEmpty(error.Message + error.Span);
                }
            },
            test => $"{((Value)test.Text).ToJson()} on {test.Input.ToJson()}"
        );
}
