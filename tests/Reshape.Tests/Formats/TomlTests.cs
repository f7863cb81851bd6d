using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Parsing;

namespace Reshape.Tests.Formats;

public partial class TomlTests
{
    private static readonly string[] Lines =
    [
        "a = 1",
        "b = -1_0 # c",
        "a.b = 0xdead_BEEF",
        "a.c = [0o17, 0b101, +0, ]",
        "b.a = [1.5, -2e+3, 6.0_1E-2, inf, -nan]",
        "c = { a = true, b.c = false, 'd' = {} }",
        "d = [ # one\n  'x',\n  [\"y\\t\\u00e9\"] # two\n]",
        "e = \"\"\"\nx \\\n   y\"\" \\\"\"\"\"",
        "f = '''\n'x'\n\\y'''''",
        "\"g h\" . '' = \"\\U0001F600\\e\\x41\"",
        "h = [1979-05-27, 07:32:00.5, 1979-05-27 07:32:00Z, 1979-05-27T07:32-08:00]",
        "[a]",
        "[a.b]",
        "[ b . a ]",
        "[[c]]",
        "[c.a]",
        "# note",
        "",
    ];

    [Theory]
    [InlineData("0xcbf29ce484222325", "14695981039346656037")]
    [InlineData("0o1777777777777777777777", "18446744073709551615")]
    [InlineData("-9223372036854775808", "-9223372036854775808")]
    [InlineData("\"caf\ufffd\" # \ufffd", "'caf\ufffd'")]
    [InlineData("1979-05-27T07:32:00.123456789Z", "'1979-05-27T07:32:00.123456789Z'")]
    [InlineData("9999-12-31T23:59:59-05:00", "'9999-12-31T23:59:59-05:00'")]
    [InlineData("0001-01-01T00:00:00+23:59", "'0001-01-01T00:00:00+23:59'")]
    [InlineData("2016-12-31 23:59:60", "'2016-12-31 23:59:60'")]
    [InlineData("0000-02-29", "'0000-02-29'")]
    public void A_value_at_the_edge_of_the_spec_is_read(string text, string expected) =>
        Reads.Give($"{{'a':{expected}}}", warning: null, DataFormat.Toml, $"a = {text}\n");

    [Fact]
    public void A_list_of_tables_goes_on_after_another_table() =>
        Reads.Give(
            "{'c':[{'d':{}},{}],'a':{},'b':{}}",
            warning: null,
            DataFormat.Toml,
            "[[c]]\n[a]\n[c.d]\n[b]\n[[c]]"
        );

    [Theory]
    [InlineData("b = 0x1_0000_0000_0000_0000", "64 bits")]
    [InlineData("b = 9223372036854775808", "passes 64 bits")]
    [InlineData("b = 0755", "0o755")]
    [InlineData("b = 1.2.3", "text needs quotes")]
    [InlineData("b = 2023-02-29", "not a valid date")]
    [InlineData("b = 24:00:00", "not a valid date or time")]
    [InlineData("b = \"C:\\Users\"", "single quotes")]
    [InlineData("b = \"\\ud800\"", "no Unicode character")]
    [InlineData("b = 'x\nc = 'y'", "never closed")]
    [InlineData("b = [1,\n2\n", "[ is never closed")]
    [InlineData("b = [1 2]", "expected a comma or ]")]
    [InlineData("b =\n1", "expected a value, but found the end of the line")]
    [InlineData("b = 1 c = 2", "expected the end of the line")]
    [InlineData("b: 1", "expected = after the key")]
    [InlineData("bé = 1", "needs quotes")]
    [InlineData("[[b]", "expected ]]")]
    [InlineData("# \u0001", "control character")]
    [InlineData("a.b = 1", "\"a\" is already defined")]
    [InlineData("[a.b]", "\"a\" is already defined")]
    public void A_fault_is_named_with_its_line(string line, string words) =>
        Reads.Fail(2, words, DataFormat.Toml, $"a = {{}}\n{line}");

    [Theory]
    [InlineData("80", ".a *= 1.5", "120")]
    [InlineData("80", ".a /= 32", "2.5")]
    [InlineData("1.5", ".a *= 2", "3.0")]
    [InlineData("2.0", ".a += 1", "3.0")]
    [InlineData("2.0", ".a = 2", "2")]
    [InlineData("1.5", ".a = 3", "3")]
    public void Arithmetic_that_comes_out_whole_keeps_a_numbers_type(string before, string program, string after) =>
        Assert.Equal($"a = {after}\n", DataFormat.Toml.Edit($"a = {before}\n", Pipeline.Parse(program).Run));

    [Fact]
    public void Shuffled_and_mangled_lines_are_read_as_Tomlyn_reads_them()
    {
        const int runs = 6000;
        var read = 0;
        var faults = new List<string>();
        for (var seed = 0; seed < runs; seed++)
        {
            var text = RandomText(new Random(seed));
            var value = default(Value);
            var error = Record.Exception(() => value = DataFormat.Toml.Parse(text));
            Assert.True(error is null or ReshapeInputException, $"{text}\n{error}");
            var expected = ReadWithTomlyn(text);
            var agrees = expected is null ? value.IsMissing : Matches(expected, value);
            if (!agrees && !TomlynIsWrong().IsMatch(text))
                faults.Add($"{((Value)text).ToJson()} {error?.Message ?? value.ToJson()}");
            read += error is null ? 1 : 0;
        }

        Assert.Empty(faults);
        Assert.InRange(read, runs / 5, runs - (runs / 5));
    }

    // It refuses to come back to a list after another table, and it lets an underscore into a date.
    [GeneratedRegex(@"(?s)\[\[c]].*\n\[ ?[ab].*\n\[+c|\d_\d*-\d\d-")]
    private static partial Regex TomlynIsWrong();

    private static string RandomText(Random random)
    {
        var text = string.Join('\n', random.GetItems(Lines, 1 + random.Next(4)));
        var at = random.Next(text.Length + 1);
        return random.Next(3) switch
        {
            0 => text.Insert(at, random.GetString(" \n\"'\\#=,.[]{}_-+:019ex", 1)),
            1 when at < text.Length => text.Remove(at, 1),
            _ => text,
        };
    }

    private static TomlTable ReadWithTomlyn(string text)
    {
        try
        {
            return SyntaxParser.Parse(text).HasErrors ? null : TomlSerializer.Deserialize<TomlTable>(text);
        }
        catch (Exception error) when (error is TomlException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static bool Matches(object expected, Value value) =>
        expected switch
        {
            TomlTable table => value.IsObject
                && table.Count == value.Count
                && table.All(member => Matches(member.Value, value[member.Key])),
            string text => value == text,
            bool boolean => value == boolean,
            long integer => value == integer,
            double number when double.IsFinite(number) => value.IsNumber
                && double.Parse(value.ToJson(), CultureInfo.InvariantCulture) == number,
            IEnumerable<object> items => value.IsArray
                && items.Count() == value.Count
                && items.Zip(value).All(pair => Matches(pair.First, pair.Second)),
            // Dates, times, inf and nan are read as text.
            _ => value.IsString,
        };
}
