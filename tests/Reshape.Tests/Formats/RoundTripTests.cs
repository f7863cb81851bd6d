using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Reshape.Tests.Formats;

/// <summary>What is written reads back the same.</summary>
public class RoundTripTests
{
    private const int Runs = 1500;

    [Fact]
    public void Yaml_holds_any_value() => Check(DataFormat.Yaml, seed => new RandomData(seed).Any());

    [Fact]
    public void Toml_holds_objects_without_null() =>
        Check(DataFormat.Toml, seed => new RandomData(seed, hasNulls: false).Object(), keepsOrder: false);

    [Fact]
    public void Env_holds_flat_text() => Check(DataFormat.Env, Variables);

    [Theory]
    [InlineData("csv")]
    [InlineData("tsv")]
    public void A_table_holds_flat_records_of_text(string name) => Check(DataFormat.FromName(name), Records);

    [Fact]
    public void Another_reader_finds_the_same_cells()
    {
        var format = DataFormat.Csv.With(new CsvOptions { RawCells = true });
        for (var seed = 0; seed < Runs; seed++)
        {
            var records = Records(seed);
            using var reader = Sep.New(',')
                .Reader(options => options with { HasHeader = false, Unescape = true })
                .FromText(format.ToText(records));
            var rows = new List<string[]>();
            foreach (var row in reader)
                rows.Add(row[..].ToStringsArray());
            Assert.Equal(
                [
                    [.. records[0].Keys],
                    .. records.Select(record => record.Select(cell => cell.AsString()).ToArray()),
                ],
                rows
            );
        }
    }

    [Fact]
    public void A_shell_expands_nothing_in_a_written_env_file()
    {
        var random = new RandomData(1);
        var texts = Enumerable
            .Range(0, 400)
            .Select(_ => (random.Text() + random.Text()).Replace("\r", "", StringComparison.Ordinal))
            .ToList();
        using var scratch = new Scratch().With(
            "a.env",
            DataFormat.Env.ToText(Value.Object([.. texts.Select((text, i) => ($"V{i}", (Value)text))]))
        );
        var outcome = scratch.Shell(
            $". ./a.env; printf '%s\\0' {string.Join(' ', texts.Select((_, i) => $"\"$V{i}\""))}"
        );
        Assert.Equal(("", string.Concat(texts.Select(text => text + '\0'))), (outcome.Error, outcome.Output));
    }

    internal static Value Variables(int seed)
    {
        var random = new RandomData(seed);
        return Value.Object([
            .. Enumerable
                .Range(0, random.Random.Next(5))
                .Select(i => (random.Pick(["A", "export", "a.b-c", "É_"]) + (i == 0 ? "" : i), (Value)random.Text())),
        ]);
    }

    internal static Value Records(int seed)
    {
        var random = new RandomData(seed);
        var keys = Enumerable
            .Range(0, 1 + random.Random.Next(4))
            .Select(_ => random.Text() is { Length: > 0 } key ? key : "k")
            .Distinct()
            .ToList();
        return Value.Array(
            Enumerable
                .Range(0, 1 + random.Random.Next(4))
                .Select(_ => Value.Object([.. keys.Select(key => (key, (Value)random.Text()))]))
        );
    }

    private static void Check(DataFormat format, Func<int, Value> make, bool keepsOrder = true)
    {
        // YAML 1.1 needs 1e2 written as 1.0e+2.
        string Spelt(Value value) =>
            format == DataFormat.Yaml
                ? Regex.Replace(value.ToJson(), @"(\.0)?([eE])\+?(?=-?\d)", "$2")
                : value.ToJson();
        for (var seed = 0; seed < Runs; seed++)
        {
            var value = make(seed);
            var text = format.ToText(value);
            var back = default(Value);
            var error = Record.Exception(() => back = format.Parse(text));
            Assert.True(
                back == value && (!keepsOrder || Spelt(back) == Spelt(value)),
                $"seed {seed}: {value.ToJson()}\nwas written as\n{text}\nand read as {error?.Message ?? back.ToJson()}"
            );
        }
    }
}
