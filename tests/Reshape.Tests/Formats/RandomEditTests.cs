using System.Text.RegularExpressions;

namespace Reshape.Tests.Formats;

/// <summary>Random edits to ordinary files are never refused, and read back as the result.</summary>
public class RandomEditTests
{
    private const string Json = """
        // head
        {
            // above a
            "a": 1, // beside a
            "b": [1, 2, /* three */ 3],

            /* above c */
            "c": { "d": null, "e": [] },
            "f": [
                { "id": 1 }, // one
                { "id": 2, "g": {
                    // nothing yet
                } },
            ]
        }
        // foot
        """;

    private const string Yaml = """
        # head
        a: 1 # beside a
        b: [1, 'two', {c: 3}]

        # above d
        d:
          # above e
          e: "x"
          f:
          - 1
          - - 2
            - 3
          - g: 1 # beside g
            h:
          -
            i: |
              text
              more
          j: >-
            folded

        k: {}
        # foot
        """;

    private const string Toml = """
        # head
        a = 1 # beside a
        b.c = 'x'
        b.d = [
          1, # one
          2,
        ]

        # above e
        [e.f]
        g = { h = 1, i = [2024-01-02] }

        [[j]]
        k = 1
        [j.l]
        m = "n"

        [[j]]
        k = 2

        [o]
        # foot
        """;

    public static TheoryData<string, string> Files =>
        new()
        {
            { "json", Json },
            { "json", """{"a":[1,{"b":2}],"c":{}}""" },
            { "jsonl", "{\"a\": 1}\n\n{\"a\": [2]}\n" },
            { "yaml", Yaml },
            { "yaml", "# head\na: 1\n---\n# second\nb: [2]\n...\n---\n- c\n" },
            { "toml", Toml },
        };

    [Theory]
    [MemberData(nameof(Files))]
    public void Any_edit_can_be_made(string name, string text)
    {
        var format = DataFormat.FromName(name);
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new RandomData(seed, hasNulls: name != "toml");
            var current = (text + (seed % 2 == 0 ? "\n" : "")).ReplaceLineEndings(seed % 3 == 0 ? "\r\n" : "\n");
            for (var step = 0; step < 3; step++)
                current = Check(format, current, value => Twice(random, value, name), seed);
            Assert.True(Ends(text) == Ends(current), $"seed {seed} lost a comment:\n{current}");
        }
    }

    [Fact]
    public void Any_edit_can_be_made_to_an_env_file()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new RandomData(seed);
            var text =
                "# head\nexport A=1 # one\n\nB=\"two\nlines\"\nC=\nA='again'\n# foot" + (seed % 2 == 0 ? "\n" : "");
            for (var step = 0; step < 6; step++)
                text = Check(DataFormat.Env, text, value => random.Edit(value, () => random.Text()), seed);
            Assert.Equal("head foot", Ends(text));
        }
    }

    [Fact]
    public void Any_edit_can_be_made_to_a_table()
    {
        var format = DataFormat.Csv.With(new CsvOptions { Strings = true });
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new RandomData(seed);
            Check(
                format,
                "Title\r\n\r\nid;name\r\n1; \"a\" \r\n\r\n2;\"b\nc\"\r\n3;d" + (seed % 2 == 0 ? "\r\n" : ""),
                rows =>
                    Value.Array(
                        rows.Append(rows[0])
                            .OrderBy(_ => random.Random.Next())
                            .Skip(random.Random.Next(3))
                            .Select(row =>
                                Value.Object(
                                    ("id", row["id"]),
                                    ("name", random.Random.Next(2) == 0 ? row["name"] : random.Text())
                                )
                            )
                    ),
                seed
            );
        }
    }

    [Fact]
    public void Edits_to_the_suites_are_made_or_refused()
    {
        var texts = SuiteTests
            .TomlFiles()
            .Select(file => (DataFormat.Toml, File.ReadAllText(file)))
            .Concat(SuiteTests.YamlCases().Select(example => (DataFormat.Yaml, example["yaml"].AsString())));
        var (made, refused) = (0, new List<string>());
        foreach (var (format, text) in texts)
        {
            for (var seed = 0; seed < 8; seed++)
            {
                var (random, wanted) = (new RandomData(seed + text.Length, hasNulls: false), default(Value));
                var reachesAliases = false;
                var options = new RunOptions
                {
                    OnWarning = warning => reachesAliases |= warning.Contains("anchor", StringComparison.Ordinal),
                };
                var error = Record.Exception(() =>
                {
                    var edited = format.Edit(text, value => wanted = random.Edit(value, reordersKeys: false), options);
                    Assert.Equal(!reachesAliases, format.Parse(edited) == wanted);
                });
                Assert.True(error is null or ReshapeException, $"{text}\n{wanted.ToJson()}\n{error}");
                made += error is null ? 1 : 0;
                if (error is ReshapeDataException)
                    refused.Add($"{text}\n{wanted.ToJson()}");
            }
        }

        Assert.True(
            refused.Count < made / 200,
            $"{refused.Count} refused and {made} made:\n{string.Join("\n=====\n", refused.DistinctBy(text => text[..10]).Take(30))}"
        );
    }

    private static string Ends(string text) =>
        string.Join(' ', Regex.Matches(text, "head|foot").Select(match => match.Value));

    private static Value Twice(RandomData random, Value value, string name)
    {
        value = random.Edit(value);
        return random.Random.Next(2) == 0 ? value : random.Edit(value);
    }

    private static string Check(DataFormat format, string text, Func<Value, Value> edit, int seed)
    {
        var (wanted, edited) = (default(Value), "");
        var error = Record.Exception(() => edited = format.Edit(text, value => wanted = edit(value)));
        Assert.True(error is null, $"seed {seed}: {error}\n{text}\n{wanted.ToJson()}");
        var back = format.Parse(edited);
        var isOneDocumentLeft =
            format == DataFormat.Yaml
            && wanted is { Kind: ValueKind.Array, Count: < 2 }
            && back == (wanted.Count == 0 ? Value.Null : wanted[0]);
        Assert.True(back == wanted || isOneDocumentLeft, $"seed {seed}:\n{text}\n{wanted.ToJson()}\n{edited}");
        return edited;
    }
}
