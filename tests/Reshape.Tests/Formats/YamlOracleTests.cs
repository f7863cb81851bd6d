using System.Text;
using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Reshape.Tests.Formats;

/// <summary>Holds the YAML reader to YamlDotNet, on the cases of the suite and on damaged forms of them.</summary>
public partial class YamlOracleTests
{
    private static readonly string[] Pieces =
    [
        " ",
        "  ",
        "\n",
        "\n\n",
        "- ",
        ": ",
        "#",
        " #",
        "'",
        "\"",
        "[",
        "]",
        "{",
        "}",
        ",",
        "|",
        ">",
        "a",
        "\\",
    ];

    [Fact]
    public void What_both_accept_they_read_alike()
    {
        var random = new Random(14);
        var seeds = SuiteTests.YamlCases().Select(example => example["yaml"].AsString()).ToArray();
        var rounds = Environment.GetEnvironmentVariable("RESHAPE_FUZZ_SECONDS") is null ? 8_000 : 300_000;
        var compared = 0;
        var differences = new List<string>();
        for (var i = 0; i < rounds; i++)
        {
            var text = Damage(seeds[i % seeds.Length], random);
            if (LibraryMistakes().IsMatch(text))
                continue;
            var ours = Ours(text);
            if (ours.IsMissing || Theirs(text) is not { } theirs)
                continue;
            compared++;
            if (!Matches(theirs, ours))
                differences.Add($"{((Value)text).ToJson()} is read as {ours.ToJson()}");
        }

        Assert.True(compared > rounds / 4);
        Assert.True(
            differences.Count == 0,
            $"{differences.Count}\n" + string.Join('\n', differences.OrderBy(line => line.Length).Take(30))
        );
    }

    // Where the library departs from the specification: a last line of spaces that is not ended, a block that is a
    // whole document, a comma after a tag, and in brackets a colon before a bracket or with no key. An alias as a key
    // is text to us, and half a character is escaped before it is read.
    [GeneratedRegex(@"\n +\z|(\A|---|\n)\s*[|>]|:[\]},]|[\[,]\s*:|\*\w+ +:|!\S*,|[\ud800-\udfff]")]
    private static partial Regex LibraryMistakes();

    private static string Damage(string seed, Random random)
    {
        var text = new StringBuilder(seed);
        for (var edits = random.Next(1, 3); edits > 0 && text.Length > 1; edits--)
        {
            var position = random.Next(text.Length - 1);
            if (random.Next(3) == 0)
                text.Remove(position, 1);
            else
                text.Insert(position, Pieces[random.Next(Pieces.Length)]);
        }

        return text.ToString();
    }

    private static Value Ours(string text)
    {
        try
        {
            return DataFormat.Yaml.Parse(text);
        }
        catch (ReshapeInputException)
        {
            return Value.Missing;
        }
    }

    private static YamlNode Theirs(string text)
    {
        try
        {
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents is [var only] ? only.RootNode : null;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    // The library gives no types, so only the structure and the text are compared.
    private static bool Matches(YamlNode node, Value value) =>
        node switch
        {
            YamlScalarNode scalar => value.IsString ? scalar.Value == value.AsString() : !value.IsContainer,
            YamlSequenceNode list => value.IsArray
                && list.Children.Count == value.Count
                && list.Zip(value).All(pair => Matches(pair.First, pair.Second)),
            YamlMappingNode mapping => value.IsObject
                && mapping.Children.Count == value.Count
                && mapping
                    .Zip(value.Entries)
                    .All(pair =>
                        pair.First.Key.ToString() == pair.Second.Key && Matches(pair.First.Value, pair.Second.Value)
                    ),
            _ => false,
        };
}
