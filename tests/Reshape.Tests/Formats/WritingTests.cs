namespace Reshape.Tests.Formats;

public class WritingTests
{
    [Theory]
    [InlineData(
        "csv",
        """[{"a.b":1,"a":{"b":2},"c":[3,{}]},{"d":null}]""",
        "\"[\"\"a.b\"\"]\",a.b,c[0],c[1],d\n1,2,3,{},\n\"\",,,,\n"
    )]
    [InlineData(
        "csv",
        """[{"=h":"@x","b":" +1","c":"-5","d":"-x","e":"a;=1"}]""",
        "'=h,b,c,d,e\n'@x,\"' +1\",\"-5\",'-x,\"a;=1\"\n"
    )]
    [InlineData("csv", """[{"a":"1","b":"1"},{"a":"2","b":"x"}]""", "a,b\n\"1\",1\n\"2\",x\n")]
    [InlineData("csv", """{"a":1}""", "a\n1\n")]
    [InlineData("csv", "[]", "")]
    [InlineData("tsv", """[[1,"a,b"],["c\td"]]""", "1\ta,b\n\"c\td\"\n")]
    [InlineData(
        "yaml",
        """{"a":[1,[2],{"b":{},"c":"x\ny\n"}],"on":null}""",
        "a:\n  - 1\n  - - 2\n  - b: {}\n    c: |\n      x\n      y\n\"on\": null\n"
    )]
    [InlineData(
        "toml",
        """{"t":{"u":{"a b":[1,{"c":2}]}},"l":[{"x":1},{}],"s":"\u007f"}""",
        "s = \"\\u007f\"\n\n[t.u]\n\"a b\" = [1, { c = 2 }]\n\n[[l]]\nx = 1\n\n[[l]]\n"
    )]
    [InlineData("env", """{"A":1,"B":"$HOME ~","C":"it's `x`","D":""}""", "A=1\nB='$HOME ~'\nC=\"it's \\`x\\`\"\nD=\n")]
    public void A_value_is_written(string format, string json, string expected) =>
        Assert.Equal(expected, DataFormat.FromName(format).ToText(Value.Parse(json)));

    [Fact]
    public void Yaml_quotes_what_an_older_reader_would_take_for_another_type()
    {
        foreach (
            var text in "y N yes Off ~ null 0777 0b11 0xF_F 1_000 1:30 190:20:30.15 1e3 .5 1. -.INF .NaN << = 2024-01-02 2001-12-14t21:59:43.10-05:00".Split(
                ' '
            )
        )
            Assert.Equal($"\"{text}\"\n", DataFormat.Yaml.ToText(text));
        foreach (var text in "yesterday -x 1a http://a/b#c a:b é".Split(' '))
            Assert.Equal($"{text}\n", DataFormat.Yaml.ToText(text));
        Assert.Equal("1.0e-7\n", DataFormat.Yaml.ToText(1e-7));
    }

    [Theory]
    [InlineData("toml", """{"a":{"b":[1,null]}}""", "a.b[1]", "TOML cannot hold null")]
    [InlineData("toml", """{"a":[{"b":9223372036854775808}]}""", "a[0].b", "64 bits")]
    [InlineData("toml", "[1]", null, "TOML holds an object")]
    [InlineData("env", """{"A":[1]}""", "A", "flattenKeys")]
    [InlineData("env", """{"A":null}""", "A", "cannot hold null")]
    [InlineData("env", """{"A;rm":"x"}""", "A;rm", "the name")]
    [InlineData("csv", """[{"a":1},2]""", "[1]", "the number 2")]
    [InlineData("csv", "[{}]", null, "no keys")]
    [InlineData("csv", """[{"a":"\ud800"}]""", "[0]", "surrogate")]
    [InlineData("yaml", """{"a":["\ud800"]}""", "a[0]", "surrogate")]
    public void What_a_format_cannot_hold_is_an_error_with_its_path(
        string format,
        string json,
        string? path,
        string words
    )
    {
        var error = Assert.Throws<ReshapeDataException>(() => DataFormat.FromName(format).ToText(Value.Parse(json)));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(path, error.Path);
    }

    [Theory]
    [InlineData("csv", "a;b\n1,5;x\n", "map(set(.c, .a * 3))", "a;b;c\n1,5;x;4,5\n")]
    [InlineData("csv", "a\n1\n2\n", "sum(.a)", "3\n")]
    [InlineData("csv", "a\n1\n2\n", "map(.a)", "[\n  1,\n  2\n]\n")]
    [InlineData("csv", "a\n1\n", "push(2)", "[\n  {\n    \"a\": 1\n  },\n  2\n]\n")]
    [InlineData("csv", "a\n1\n", "{all: map(.a)}", "{\n  \"all\": [\n    1\n  ]\n}\n")]
    [InlineData("toml", "d = 2024-01-02\ns = '2024-01-02'", "{e: .d, s}", "e = 2024-01-02\ns = '2024-01-02'\n")]
    [InlineData("toml", "a = 'x'", ".a", "\"x\"\n")]
    [InlineData("env", "A=1", "{A: [.A]}", "{\n  \"A\": [\n    \"1\"\n  ]\n}\n")]
    [InlineData("yaml", "a: 1\n---\na: 2\n", "reverse()", "a: 2\n---\na: 1\n")]
    [InlineData("yaml", "a: 1\n---\na: 2\n", "map(.a)", "- 1\n- 2\n")]
    public void Output_follows_the_input_or_else_is_JSON(
        string format,
        string input,
        string program,
        string expected
    ) => Assert.Equal(expected, Streams.Run(program, input, new() { From = DataFormat.FromName(format) }));

    [Fact]
    public void A_column_that_comes_last_is_not_dropped()
    {
        var filler = new string('x', 400);
        var input = string.Concat(Enumerable.Repeat($"{{\"a\":\"{filler}\"}}\n", 25_000)) + "{\"b\":1}\n";
        Assert.Equal(
            "a,b\n" + string.Concat(Enumerable.Repeat(filler + ",\n", 25_000)) + ",1\n",
            Streams.Run(".", input, new() { To = DataFormat.Csv })
        );
    }
}
