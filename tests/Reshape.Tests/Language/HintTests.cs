using System.Text.RegularExpressions;
using Reshape.Language;

namespace Reshape.Tests.Language;

/// <summary>Doing what a hint says must give the answer that was wanted.</summary>
public partial class HintTests
{
    private static readonly Value[] Followed =
    [
        .. File.ReadLines(Repository.PathOf("tests/Reshape.Tests/Language/habits.jsonl"))
            .Select(line => Value.Parse(line)),
    ];

    [Fact]
    public void Each_name_from_elsewhere_leads_to_its_answer()
    {
        Assert.All(Followed, example =>
        {
            var error = Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse($"{example["name"].AsString()}()"));
            var program = example["follow"].AsString();

            Assert.Matches(AsPattern(Suggestion().Match(error.Hint).Groups[1].Value), program);
            Assert.Equal(example["output"].ToJson(), Pipeline.Parse(program).Run(example["input"]).ToJson());
        });
    }

    [Fact]
    public void Every_habit_is_followed_above() =>
        Assert.All(Habits.All, habit =>
            Assert.Contains(Followed, example => habit.Names.Split(' ')[0] == example["name"].AsString())
        );

    [Theory]
    [InlineData("const n = 2; n", "const", "1", "2")]
    [InlineData("let n = 2; $n", "$n", "1", "2")]
    [InlineData("let f = n => n + 1; [1].map(f )", "f ", "1", "[2]")]
    [InlineData("remove($.a)", "$.a", """{"a":"b","b":1}""", """{"b":1}""")]
    [InlineData("$[0] = 2", "$[0]", "[1]", "[2]")]
    [InlineData("flatten()", "flatten()", """{"a":{"b":1}}""", """{"a.b":1}""")]
    [InlineData("reverse()", "reverse()", """{"tags":[],"a b":[1,2]}""", "[2,1]")]
    [InlineData("filter()", "filter()", "{\n\"users\": [0, 1]\n}", "[1]")]
    [InlineData("groupBy(. % 2) | map(count())", "map(count())", "[1,2,3]", "{\"1\":2,\"0\":1}")]
    public void What_a_hint_says_to_write_can_be_put_in(string program, string wrong, string input, string expected)
    {
        var hint = Assert.ThrowsAny<ReshapeException>(() => Run(program, input)).Hint;
        var right = Instruction().Match(hint).Groups[1].Value.Replace("…", "", StringComparison.Ordinal);
        var at = program.LastIndexOf(wrong, StringComparison.Ordinal);

        Assert.Equal(expected, Run(program.Remove(at, wrong.Length).Insert(at, right), input));
    }

    [Theory]
    [InlineData("filter(.n)", """{"n": 1}""" + "\n", true)]
    [InlineData("filter(.n)", "{\n  \"n\": 1\n}", false)]
    [InlineData("flatten()", """{"n": {"a": 1}}""", false)]
    public void Only_one_line_is_taken_for_a_record(string program, string input, bool isRecord)
    {
        var error = Assert.Throws<ReshapeDataException>(() => Run(program, input));

        Assert.Equal(isRecord, error.Message.Contains("say -l", StringComparison.Ordinal));
    }

    [Fact]
    public void The_update_that_a_warning_shows_reads_each_item()
    {
        const string Input = """{"items":[{"price":2,"qty":3}]}""";
        var warning = "";
        Streams.Run(".items.total = .price * .qty", Input, new() { OnWarning = text => warning = text });

        Assert.Equal("""{"items":[{"price":2,"qty":3,"total":6}]}""", Run(warning.Split("(write ")[1][..^1], Input));
    }

    [Theory]
    [InlineData("summarize({c}, {big: let all = avg(.n); count(.n > all)}) | .big", "[1,0]")]
    [InlineData("groupBy(.c) | mapValues(let all = avg(.n); count(.n > all))", """{"a":1,"b":0}""")]
    public void A_name_for_an_aggregate_can_be_that_of_the_group(string program, string expected) =>
        Assert.Equal(expected, Run(program, """[{"c":"a","n":1},{"c":"a","n":3},{"c":"b","n":50}]"""));

    private static string Run(string program, string input) =>
        Streams.Run(program, input, new() { Compact = true }).TrimEnd();

    // An ellipsis or a word for an argument stands for anything.
    private static string AsPattern(string suggestion) =>
        string.Join(".*", Blank().Split(suggestion).Select(Regex.Escape));

    [GeneratedRegex(@"^did you mean (.*?)(?:, or .*| for a list.*)?\?$")]
    private static partial Regex Suggestion();

    [GeneratedRegex(@"write (.*?)(?:;|, with|$)")]
    private static partial Regex Instruction();

    [GeneratedRegex(@"…|\b(?:n|path|from|to|verb)\b|key, percent[^)]*|one item or text|start, start \+ length")]
    private static partial Regex Blank();
}
