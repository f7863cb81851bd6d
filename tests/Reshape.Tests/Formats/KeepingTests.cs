using Reshape.Values;

namespace Reshape.Tests.Formats;

/// <summary>Tags, comments, anchors and spellings go with their values through a program.</summary>
public class KeepingTests
{
    [Theory]
    [InlineData("l:\n  - 1 # a\n  - 1 # b\n  - 1 # c\n", "remove(.l[1])", "l:\n  - 1 # a\n  - 1 # c\n")]
    [InlineData("l: [!Ref a, a, !Sub a]\n", "update(.l, reverse())", "l: [!Sub a, a, !Ref a]\n")]
    [InlineData("a: 1 # A\nz: 0\n", "rename(.a, 'b') | .b = 2", "b: 2 # A\nz: 0\n")]
    [InlineData("a: !T 1 # A\n", "rename(.a, 'b') | .b /= 4", "b: !T 0.25 # A\n")]
    [InlineData("l:\n  - a\n  - &x !Ref b # B\n", "remove(.l[1]) | .l += ['z']", "l:\n  - a\n  - z\n")]
    [InlineData("a: 1\nb: !Ref b # B\n", "remove(.b) | .c = 'z'", "a: 1\nc: z\n")]
    [InlineData("l:\n  - !Ref a # A\n", "update(.l, map(toUpperCase()))", "l:\n  - !Ref A # A\n")]
    [InlineData("a:\n  k: 1\n  # j: 2\nb: 1\n", "remove(.a.k)", "a: {}\n  # j: 2\nb: 1\n")]
    [InlineData("a:\n  k: 1\n  # j: 2\nb: 1\n", ".c = .a", "a:\n  k: 1\n  # j: 2\nb: 1\nc:\n  k: 1\n  # j: 2\n")]
    [InlineData(
        "a: # A\n  # why\n  x # X\nb:\n  k: 1\n",
        ".b.a = .a | remove(.a)",
        "b:\n  k: 1\n  a: # A\n    # why\n    x # X\n"
    )]
    [InlineData("a: x\nb: !Ref x\n", ".a = .b", "a: !Ref x\nb: !Ref x\n")]
    [InlineData("a: !Ref x\nb: w\n", ".a = .b", "a: w\nb: w\n")]
    [InlineData("a: !If [c, 1]\n", ".a = ['c', 1]", "a: [c, 1]\n")]
    [InlineData("a: !If [c, !Ref d]\n", ".a = [.a[1]]", "a: [!Ref d]\n")]
    [InlineData("a: !Join [c]\n", ".b = .a + [1]", "a: !Join [c]\nb: !Join [c, 1]\n")]
    [InlineData("t:\n  k: 1 # K\n  v: !Ref x\n", ".t = {k: .t.k, v: 'x'}", "t:\n  k: 1 # K\n  v: x\n")]
    [InlineData("a: |+ # A\n  x\n\nb:\n  k: 1\n", ".b.c = .a", "a: |+ # A\n  x\n\nb:\n  k: 1\n  c: |+ # A\n    x\n\n")]
    [InlineData("a: |\n  x", ".b = 1", "a: x\nb: 1")]
    [InlineData("a:\n  b: !Ref x\nl: [1]\n", ".l += [.a]", "a:\n  b: !Ref x\nl: [1, {b: !Ref x}]\n")]
    [InlineData(
        "z: 0\n# why\na: &a # A\n  k: 0644\nb:\n  j: 1\nc: *a\n",
        ".b.a = .a | remove(.a)",
        "z: 0\nb:\n  j: 1\n  # why\n  a: &a # A\n    k: 0644\nc: *a\n"
    )]
    public void Yaml(string text, string program, string expected) => Check(DataFormat.Yaml, text, program, expected);

    [Theory]
    [InlineData("a: &a {x: 1}\nb: *a\n", ".a.x = 2", "a: &a {x: 2}\nb: *a\n")]
    [InlineData("a: &a {x: 1}\nb: *a\n", ".b.x = 2", "a: &a {x: 1}\nb: {x: 2}\n")]
    [InlineData("a: &a {x: 1}\nb: *a\n", ".c = .a | .d = .b", "a: &a {x: 1}\nb: *a\nc: {x: 1}\nd: *a\n")]
    [InlineData("a: &a 1\nb: *a\nc: *a\n", ".a = 2 | .b = 1", "a: &a 2\nb: 1\nc: *a\n")]
    [InlineData("a: &a !T 1\nb: *a\nc: *a\n", "remove(.a)", "b: &a !T 1\nc: *a\n")]
    [InlineData("a: &a 1\nb: *a\n", "{b, a}", "b: 1\na: &a 1\n")]
    [InlineData("a: &a {x: 1}\nb: {<<: *a}\n", ".a.k = 2 | remove(.a.x)", "a: &a {k: 2}\nb: {<<: *a}\n")]
    [InlineData(
        "a: &a {x: 1, z: !T 3}\nb: {<<: *a, y: 2}\n",
        "remove(.b.x)",
        "a: &a {x: 1, z: !T 3}\nb: {z: !T 3, y: 2}\n"
    )]
    [InlineData("a: &a {x: 1}\n<<: *a\n", ".k = 2", "a: &a {x: 1}\n<<: *a\nk: 2\n")]
    public void Anchors(string text, string program, string expected) =>
        Check(DataFormat.Yaml, text, program, expected);

    [Theory]
    [InlineData("l = [\n  1, # a\n  1, # b\n]\n", "remove(.l[0])", "l = [\n  1, # b\n]\n")]
    [InlineData("m = 0o755 # M\n", ".n = .m", "m = 0o755 # M\nn = 0o755 # M\n")]
    [InlineData(
        "[a]\nk = 1\n\n# why\n[b] # B\n# J\nj = 0xf\n",
        ".a.b = .b | remove(.b)",
        "[a]\nk = 1\n\n# why\n[a.b] # B\n# J\nj = 0xf\n"
    )]
    public void Toml(string text, string program, string expected) => Check(DataFormat.Toml, text, program, expected);

    [Theory]
    [InlineData("[\n  1, // a\n  1 // b\n]", "remove(.[0])", "[\n  1 // b\n]")]
    [InlineData(
        "{\n  // why\n  \"a\": {\n    \"k\": 1 // K\n  },\n  \"b\": {\n    \"j\": 1\n  }\n}",
        ".b.a = .a | remove(.a) | .b.a.k = 2",
        "{\n  \"b\": {\n    \"j\": 1,\n    // why\n    \"a\": {\n      \"k\": 2 // K\n    }\n  }\n}"
    )]
    public void Json(string text, string program, string expected) => Check(DataFormat.Json, text, program, expected);

    [Fact]
    public void No_edit_of_a_document_with_aliases_is_refused_or_changes_other_places_in_silence()
    {
        const string text = """
            base: &base # B
              size: &size 1
              list: &list [*size, !T x]
            more: &more
              <<: *base
              text: |
                line
            items:
              - *more
              - {<<: [*more, *base], size: 2}
              - &item !U
                list: *list
            last: *item

            """;
        for (var seed = 0; seed < 600; seed++)
        {
            var random = new RandomData(seed);
            var wanted = Value.Missing;
            var reachesAliases = false;
            var options = new RunOptions
            {
                OnWarning = warning => reachesAliases |= warning.Contains("anchor", StringComparison.Ordinal),
            };
            var edited = "";
            var error = Record.Exception(() =>
                edited = DataFormat.Yaml.Edit(
                    text,
                    value => wanted = CopyAround(random.Edit(value, reordersKeys: true), random.Random),
                    options
                )
            );
            Assert.True(
                error is null && (reachesAliases || DataFormat.Yaml.Parse(edited) == wanted),
                $"seed {seed}: {error?.Message}\n{wanted.ToJson()}\n{edited}"
            );
        }
    }

    [Fact]
    public void A_document_that_is_rebuilt_from_nothing_keeps_its_comments_by_key()
    {
        const string text = "a: !Ref x # A\nb:\n  c: 1 # C\n";
        var edited = DataFormat.Yaml.Edit(text, value => Value.Parse(value.ToJson()).Set("b.c", 2));
        Assert.Equal(text.Replace('1', '2'), edited);
    }

    [Fact]
    public void A_detached_value_keeps_its_tags_and_spellings()
    {
        const string yaml = "a: !Ref x\nb: 0644\n";
        const string toml = "d = 1979-05-27\n";
        Assert.Equal(yaml, DataFormat.Yaml.ToText(DataFormat.Yaml.Parse(yaml).Detach()));
        Assert.Equal(toml, DataFormat.Toml.ToText(DataFormat.Toml.Parse(toml).Detach()));
    }

    [Fact]
    public void An_origin_changes_the_answer_of_no_program()
    {
        var examples = Directory
            .GetFiles(Repository.PathOf("tests/Reshape.Tests/Cases"))
            .SelectMany(file => DataFile.Read(file))
            .Where(example => !example["input"].IsMissing && !example["output"].IsMissing && example.Count == 3)
            .ToList();
        Assert.True(examples.Count > 300);
        Assert.All(examples, example =>
        {
            var text = new OriginText();
            var program = Pipeline.Parse(example["program"].AsString());
            Assert.Equal(program.Run(example["input"]).ToJson(), program.Run(Stamped(example["input"], text)).ToJson());
        });
    }

    /// <summary>Copies or moves a few values to the places of others.</summary>
    private static Value CopyAround(Value value, Random random)
    {
        for (var i = random.Next(3); i > 0; i--)
        {
            var places = Pipeline.Parse("locate(..*)").Run(value);
            if (places.Count == 0)
                break;
            var from = places[random.Next(places.Count)];
            value = value.Set(places[random.Next(places.Count)]["path"].AsString(), from["value"]);
            if (random.Next(2) == 0)
                value = value.Remove(from["path"].AsString());
        }

        return value;
    }

    private static Value Stamped(Value value, OriginText text)
    {
        if (value.IsObject)
            value = Container.ObjectOf(value.Container.Layout, [.. value.Select(member => Stamped(member, text))]);
        else if (value.IsArray)
            value = Value.Array(value.Select(item => Stamped(item, text)));
        return text.Stamp(value, node: 0);
    }

    private static void Check(DataFormat format, string text, string program, string expected)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n" })
            Assert.Equal(
                expected.ReplaceLineEndings(lineEnd),
                format.Edit(text.ReplaceLineEndings(lineEnd), Pipeline.Parse(program).Run)
            );
    }
}
