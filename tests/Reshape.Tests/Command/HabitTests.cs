using System.Text.RegularExpressions;
using CsCheck;
using Reshape.Cli;

namespace Reshape.Tests.Command;

/// <summary>Wide tables, colour, split files, previews and a lack of memory.</summary>
public partial class HabitTests
{
    private const string Airport = """
        {"iata": "00M", "name": "Livingston Municipal", "city": "Colorado Springs West", "state": "MS",
         "country": "Federated States of Micronesia", "latitude": 31.95376472, "longitude": -89.23450472}
        """;

    [Fact]
    public void A_wide_table_names_the_columns_that_it_leaves_out()
    {
        var lines = Draw(Enumerable.Repeat(Value.Parse(Airport), 4), 80);
        Assert.Equal(["iata", "name", "city", "state", "country", "latitude"], lines[0].Split(' ').Except([""]));
        Assert.StartsWith("Left out: longitude.", lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_wide_table_of_few_records_has_one_field_a_line()
    {
        var lines = Draw([Value.Parse(Airport)], 80);
        Assert.Equal(7, lines.Count);
        Assert.Equal("country    Federated States of Micronesia", lines[4]);
    }

    [Fact]
    public void No_table_is_wider_than_the_terminal()
    {
        var text = Gen.Char["a 日"].Array[0, 50].Select(letters => new string(letters));
        var cell = Gen.OneOf(text.Select(word => (Value)word), Gen.Long.Select(number => (Value)number));
        Gen.Select(Gen.Dictionary(text, cell)[0, 8], Gen.Int[1, 6], Gen.Int[10, 130])
            .ForAll(
                sample =>
                {
                    var (record, count, width) = sample;
                    var lines = Draw(Enumerable.Repeat(Value.Object(record), count), width);
                    Assert.All(lines, line => Assert.InRange(Columns.Width(line), 0, width));
                },
                500
            );
    }

    [Theory]
    [InlineData("a: 1 # c\n", "<1;34>a</>: <36>1</> <90># c</>\n")]
    [InlineData("- 'k: ''x''': http://a#b\n", "- <1;34>'k: ''x'''</>: <32>http://a#b</>\n")]
    [InlineData("a: |\n  b: 1\nc: ~\n", "<1;34>a</>: <35>|</>\n<32>  b: 1</>\n<1;34>c</>: <90>~</>\n")]
    [InlineData("[{a: true}, *x]", "[{<1;34>a</>: <33>true</>}, <35>*x</>]")]
    [InlineData("# \u009b2J\r\n", "<90># \\u009b2J</>\r\n")]
    public void YAML_is_coloured_by_its_tokens(string yaml, string expected) =>
        Assert.Equal(expected, Style().Replace(YamlColors.Paint(yaml), "<$1>").Replace("<0>", "</>"));

    [Fact]
    public void Colour_never_changes_the_text() =>
        Gen.Char["a1 \t\n-?:,[]{}#&*!|>'\"\\"]
            .Array[0, 30]
            .Select(letters => new string(letters))
            .ForAll(text => Assert.Equal(text, Style().Replace(YamlColors.Paint(text), "")), 3000);

    [Theory]
    [InlineData("São Paulo", "São Paulo")]
    [InlineData("..", "%2E%2E")]
    [InlineData("/etc/x", "%2Fetc%2Fx")]
    [InlineData("C:\\x", "C%3A%5Cx")]
    [InlineData("-rf\n", "%2Drf%0A")]
    [InlineData("nul.txt", "%6Eul.txt")]
    [InlineData("e\u0301", "e%CC%81")]
    [InlineData("", "empty")]
    public void A_value_is_one_harmless_name(string value, string name) =>
        Assert.Equal($"out/{name}", new PartNames("out/{}").Add(value));

    [Fact]
    public void No_two_values_share_a_name()
    {
        string[] values = ["a", "A", "a~2", "a/", "a%2F", "", "empty", new('é', 300), new('é', 301)];
        var names = values.Select(new PartNames("{}.csv").Add).ToList();
        Assert.Distinct(names, StringComparer.OrdinalIgnoreCase);
        Assert.All(names, name => Assert.InRange(System.Text.Encoding.UTF8.GetByteCount(name), 1, 255));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("json.gz")]
    public void Large_parts_hold_their_records_in_order(string extension)
    {
        using var scratch = new Scratch();
        var outcome = scratch.Run(
            "-n",
            "range(30000) | map({n: .})",
            "--split-by",
            ".n % 3",
            "-o",
            $"{{}}.{extension}"
        );
        Assert.Equal(new(0, "", ""), outcome);
        for (var part = 0; part < 3; part++)
            Assert.Equal(
                Enumerable.Range(0, 10000).Select(i => (3 * i) + part),
                DataFile.Read(scratch.PathOf($"{part}.{extension}")).Select(record => (int)record["n"])
            );
    }

    [Fact]
    public void A_split_follows_no_link()
    {
        using var scratch = new Scratch().With("kept", "old");
        var outcome = scratch.Shell(
            "mkdir out; ln -s ../kept out/a.csv; reshape -n \"[{k: 'b'}, {k: 'a'}]\" --split-by k -o 'out/{}.csv'"
        );
        Assert.Equal((3, "old"), (outcome.Exit, scratch.Read("kept")));
        Assert.Single(Directory.GetFiles(scratch.PathOf("out")));
    }

    [Fact]
    public void Patch_takes_the_preview_of_a_file_with_an_absolute_path()
    {
        using var scratch = new Scratch().With("a.yaml", "n: 1\n");
        scratch.Require("patch");

        var outcome = scratch.Shell("reshape -i --dry-run '.n = 2' \"$(pwd -P)/a.yaml\" | patch -p0 --batch --silent");

        Assert.Equal((0, "n: 2\n"), (outcome.Exit, scratch.Read("a.yaml")));
    }

    [Fact]
    public void Patch_makes_the_new_text_from_a_diff()
    {
        using var scratch = new Scratch();
        scratch.Require("patch");
        var random = new Random(1);
        string[] lines = ["a\n", "b\n", "c\r\n", "\n", "--- d\n"];
        var expected = new List<string>();
        var diff = new List<string>();
        for (var i = 0; i < 100; i++)
        {
            // The last has too many edits for the search for the shortest diff.
            var before = random.GetItems(lines, i == 99 ? 20000 : random.Next(1, 40));
            var after = before.Select(line =>
                random.Next(8) == 0 ? string.Concat(random.GetItems(lines, random.Next(3))) : line
            );
            expected.Add(string.Concat(after) + (i % 2 == 0 ? "new" : "new\n"));
            var old = string.Concat(before) + (i % 3 == 0 ? "end" : "");
            scratch.With($"f{i}", old);
            diff.AddRange([$"--- f{i}", $"+++ f{i}", .. UnifiedDiff.Hunks(old, expected[i])]);
        }
        scratch.With("diff", string.Join('\n', diff) + "\n");
        Assert.Equal(new(0, "", ""), scratch.Shell("patch -p0 --binary --fuzz=0 --silent < diff"));
        Assert.Equal(expected, expected.Select((_, i) => scratch.Read($"f{i}")));
        // It keeps a copy of any file in which a hunk was not at its stated line.
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.orig"));
    }

    [Theory]
    [InlineData("DATE", "formatDate(", "update(")]
    [InlineData("regex", "capture(", "filter(")]
    public void Functions_are_searched_by_the_starts_of_words(string word, string found, string other)
    {
        var list = Scratch.RunOnce("", "functions", word).Output;
        Assert.Contains(found, list, StringComparison.Ordinal);
        Assert.DoesNotContain(other, list, StringComparison.Ordinal);
    }

    [Fact]
    public void A_small_heap_gives_an_error_and_leaves_no_file()
    {
        using var scratch = new Scratch();
        var outcome = scratch.Shell(
            "seq -f '{\"n\": %.0f}' 1000000 | DOTNET_GCHeapHardLimit=0x2000000 reshape 'groupBy(.n % 100)' -o out.json"
        );
        Assert.Equal(4, outcome.Exit);
        Assert.Contains("not enough memory", outcome.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void Under_a_small_heap_group_uses_the_disk_unasked()
    {
        using var scratch = new Scratch();
        var outcome = scratch.Shell(
            "seq -f '{\"n\": %.0f}' 500000 | DOTNET_GCHeapHardLimit=0x3000000 reshape --threads 2 'group(.n % 100) | sum(.value.length)'"
        );

        Assert.Equal(new(0, "500000\n", ""), outcome);
    }

    private static List<string> Draw(IEnumerable<Value> records, int width)
    {
        var grid = new Grid(Printable.Escape);
        foreach (var record in records)
            grid.Add(record);
        return [.. new TableLayout(grid, width, color: false).Lines()];
    }

    [GeneratedRegex("\e\\[([0-9;]+)m")]
    private static partial Regex Style();
}
