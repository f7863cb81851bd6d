using System.Globalization;

namespace Reshape.Tests.Formats;

/// <summary>Other people's conformance suites.</summary>
public class SuiteTests
{
    [Fact]
    public void Csv_spectrum_is_read()
    {
        var files = Directory.GetFiles(Repository.Shared("suites/csv/csvs"));
        Assert.Equal(11, files.Length);
        Assert.All(files, file =>
            Assert.Equal(
                DataFile
                    .Read(Repository.Shared($"suites/csv/json/{Path.GetFileNameWithoutExtension(file)}.json"))
                    .ToJson(),
                DataFile.Read(file, new() { From = DataFormat.Csv.With(new CsvOptions { Strings = true }) }).ToJson()
            )
        );
    }

    [Theory]
    [InlineData("basic")]
    [InlineData("multiline")]
    public void The_dotenv_files_are_read(string name)
    {
        var expected = DataFile.Read(Repository.Shared($"suites/dotenv/{name}.json"));
        if (name == "basic")
            expected = Pipeline
                .Parse(""".INLINE_COMMENTS_SPACE = "inline comments start with a#number sign. no space required." """)
                .Run(expected);
        Assert.Equal(expected.ToJson(), DataFile.Read(Repository.Shared($"suites/dotenv/{name}.env")).ToJson());
    }

    [Fact]
    public void Toml_test_is_read_and_written_back()
    {
        var files = TomlFiles();
        Assert.True(files.Length > 200);
        Assert.All(files, file =>
        {
            var value = DataFile.Read(file);
            AssertMatches(DataFile.Read(Path.ChangeExtension(file, "json")), value);
            Assert.Equal(value, DataFormat.Toml.Parse(DataFormat.Toml.ToText(value)));
        });
    }

    [Fact]
    public void The_yaml_suite_is_read_and_written_back()
    {
        var cases = YamlCases();
        var failed = new List<string>();
        foreach (var example in cases)
        {
            try
            {
                var value = DataFormat.Yaml.Parse(example["yaml"].AsString());
                if (value != example["json"] || DataFormat.Yaml.Parse(DataFormat.Yaml.ToText(value)) != value)
                    failed.Add($"{example["id"]} is misread as {value.ToJson()}");
            }
            catch (ReshapeInputException error)
            {
                failed.Add($"{example["id"]}: {error.Message}");
            }
        }

        Assert.Equal(256, cases.Count);
        Assert.Equal("", string.Join('\n', failed));
    }

    internal static string[] TomlFiles() =>
        [
            .. Directory
                .GetFiles(Repository.Shared("suites/toml/valid"), "*.toml", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal),
        ];

    internal static Value YamlCases() => DataFile.Read(Repository.Shared("suites/yaml/cases.json"));

    private static void AssertMatches(Value tagged, Value value)
    {
        if (tagged.Count != 2 || tagged["type"].Kind != ValueKind.String || tagged["value"].Kind != ValueKind.String)
        {
            Assert.Equal((tagged.Kind, tagged.Count), (value.Kind, value.Count));
            for (var i = 0; i < tagged.Count; i++)
                AssertMatches(tagged.ElementAt(i), tagged.Kind == ValueKind.Array ? value[i] : value[tagged.Keys[i]]);
            return;
        }

        var text = tagged["value"].AsString();
        switch (tagged["type"].AsString())
        {
            case "string":
                Assert.Equal(text, value.AsString());
                break;
            case "bool" or "integer":
                Assert.Equal(Value.Parse(text), value);
                break;
            case "float" when text.EndsWith("nan", StringComparison.Ordinal):
                Assert.Equal("nan", value.AsString().TrimStart('+', '-'));
                break;
            case "float" when text.EndsWith("inf", StringComparison.Ordinal):
                Assert.Equal(text.TrimStart('+'), value.AsString().TrimStart('+'));
                break;
            case "float":
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value.AsDouble());
                break;
            default:
                Assert.Equal(Instant(text), Instant(value.AsString()));
                break;
        }

        static string Instant(string text) =>
            System.Text.RegularExpressions.Regex.Replace(
                text.ToUpperInvariant().Replace(' ', 'T'),
                @"(\.\d*?)0+(?=\D|$)",
                "$1"
            );
    }
}
