using System.Text;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Tests.Language;

/// <summary>Compares our regular expressions with .NET's backtracking engine, on generated patterns.</summary>
public class PatternTests
{
    private static readonly string[] Atoms =
    [
        "a",
        "b",
        "B",
        "1",
        " ",
        "é",
        ".",
        @"\.",
        @"\w",
        @"\W",
        @"\d",
        @"\s",
        @"\S",
        @"\n",
        @"\x61",
        @"\p{Lu}",
        "{",
        "[ab]",
        "[^a]",
        "[]a]",
        "[a-c-[b]]",
        @"[^\W\d]",
        "[.-]",
        "[#$]",
    ];

    private static readonly string[] Anchors = ["^", "$", @"\b", @"\B", @"\A", @"\z", @"\Z"];
    private static readonly string[] Groups = ["(", "(", "(?:", "(?i:", "(?-i:", "(?s:", "(?<n>"];
    private static readonly string[] Repeats = ["", "", "", "*", "+", "?", "*?", "+?", "{2}", "{1,2}", "{2,}"];

    // The backtracking engine can loop until memory runs out if a group that may be empty is repeated lazily.
    private static readonly string[] GroupRepeats = [.. Repeats.Except(["*?", "+?"]), ""];
    private static readonly string[] Flags = ["", "", "i", "m", "s"];

    [Fact]
    public void The_automaton_agrees_with_the_plain_engine()
    {
        var random = new Random(1);
        var answers = new int[2];
        for (var i = 0; i < 1500; i++)
        {
            var source = Pattern(random, Atoms, depth: 2);
            var options = Regexes.OptionsOf(Pick(random, Flags));
            var plain = Plain(source, options);
            var automaton = AsciiAutomaton.TryCreate(new PatternReader(source, options).ReadAll());
            for (var k = 0; k < 20; k++)
            {
                var text = Text(random, "aabbAB1 _.-]{");
                if (automaton?.IsMatch(Encoding.ASCII.GetBytes(text)) is not { } answer)
                    continue;
                Assert.True(plain.IsMatch(text) == answer, $"/{source}/ {options} on '{text}'");
                answers[answer ? 1 : 0]++;
            }
        }

        Assert.All(answers, count => Assert.InRange(count, 5000, 25000));
    }

    [Fact]
    public void An_automaton_that_outgrows_its_states_is_still_right_on_many_threads()
    {
        const string Source = "a[ab]{11}$";
        var pipeline = Pipeline.Parse($"test(/{Source}/)");
        Parallel.For(0, 4, seed =>
        {
            var random = new Random(seed);
            for (var i = 0; i < 1000; i++)
            {
                var text = random.GetString("ab", 30);
                Assert.Equal(text[^12] == 'a', pipeline.Run(Value.Parse($"\"{text}\"")).AsBoolean());
            }
        });
    }

    [Fact]
    public void Matches_and_their_groups_are_those_of_the_backtracking_engine()
    {
        var random = new Random(2);
        for (var i = 0; i < 300; i++)
        {
            var source = Pattern(random, Atoms, depth: 1);
            var flags = Pick(random, Flags);
            var plain = Plain(source, Regexes.OptionsOf(flags));
            var ours = Pipeline.Parse($"matchAll(/{source}/{flags})");
            for (var k = 0; k < 20; k++)
            {
                var text = Text(random, "aabB1 é\n") + (k % 2 == 0 ? "\n" : "");
                AssertSame(AllMatches(plain, text), ours.Run(text), $"/{source}/{flags}", text);
            }
        }
    }

    [Fact]
    public void A_pattern_that_runs_away_in_backtracking_still_gets_its_groups()
    {
        var run = new string('a', 40);
        var pipeline = Pipeline.Parse(@"matchAll(/(?:a+)+b|(c)\n?/)");
        Assert.Equal("""[["c","c"],["c\n","c"]]""", pipeline.Run($"{run}c{run}c\n").ToJson());
    }

    // ☃ and 😀 are both symbols, and 中 and 𠮷 are both letters, so a pattern must treat each two alike.
    [Theory]
    [InlineData("☃", "😀", 80)]
    [InlineData("中", "𠮷", 8)]
    public void A_surrogate_pair_matches_as_one_character_does(string unit, string pair, int patterns)
    {
        string[] atoms = ["a", ".", @"\w", @"\W", @"\S", @"\p{So}", @"\P{L}", "[^a]", unit, $"[a{unit}]", $"[^{unit}]"];
        var random = new Random(3);
        for (var i = 0; i < patterns; i++)
        {
            var source = string.Concat(Enumerable.Range(0, 2).Select(_ => Pick(random, atoms) + Pick(random, Repeats)));
            var ours = Pipeline.Parse($"matchAll(/{source.Replace(unit, pair)}/)");
            for (var k = 0; k < 10; k++)
            {
                var text = Text(random, $"a {unit}{unit}");
                var expected = Value.Parse(AllMatches(new Regex(source), text).ToJson().Replace(unit, pair));
                AssertSame(expected, ours.Run(text.Replace(unit, pair)), source, text);
            }
        }
    }

    // .NET's own \B is wrong after a loop such as \W+.
    private static Regex Plain(string source, RegexOptions options) => new(source.Replace(@"\B", @"(?!\b)"), options);

    private static void AssertSame(Value expected, Value actual, string pattern, Value text) =>
        Assert.True(expected == actual, $"{pattern} on {text.ToJson()}: {actual.ToJson()}, not {expected.ToJson()}");

    private static Value AllMatches(Regex regex, string text) =>
        Value.Array(
            regex
                .Matches(text)
                .Select(match => Value.Array(match.Groups.Values.Select(g => g.Success ? g.Value : Value.Null)))
        );

    private static string Pattern(Random random, string[] atoms, int depth)
    {
        var pattern = new StringBuilder();
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            pattern.Append(
                random.Next(10) switch
                {
                    0 => Pick(random, Anchors),
                    < 4 when depth > 0 => Pick(random, Groups)
                        + Pattern(random, atoms, depth - 1)
                        + ")"
                        + Pick(random, GroupRepeats),
                    _ => Pick(random, atoms) + Pick(random, Repeats),
                }
            );
            pattern.Append(left > 1 && random.Next(5) == 0 ? "|" : "");
        }

        return pattern.ToString();
    }

    private static string Text(Random random, string letters) => random.GetString(letters, random.Next(7));

    private static string Pick(Random random, string[] choices) => choices[random.Next(choices.Length)];
}
