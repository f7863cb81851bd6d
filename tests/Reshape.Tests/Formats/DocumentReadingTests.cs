namespace Reshape.Tests.Formats;

public class DocumentReadingTests
{
    [Theory]
    [InlineData(
        "yaml",
        "[no, ~, True, 0x1F, 0o17, +7, .5, 1_000, 1:30, .inf, 2024-01-02, '1', !!str 2, !!float '3']",
        "['no',null,true,31,15,7,0.5,'1_000','1:30','.inf','2024-01-02','1','2',3]",
        null
    )]
    [InlineData("yaml", "1: a\nnull: b\n\"<<\": c", "{'1':'a','null':'b','<<':'c'}", null)]
    [InlineData(
        "yaml",
        "a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc:\n  x: 0\n  <<: [*a, *b]\n",
        "{'a':{'x':1,'y':2},'b':{'y':3,'z':4},'c':{'x':0,'y':2,'z':4}}",
        null
    )]
    [InlineData("yaml", "---\na: 1\n---\n# nothing\n---\nnull\n---\n", "[{'a':1},null]", null)]
    [InlineData("yaml", "a: 1\r\t\rb: |\r  x\r  y\r", "{'a':1,'b':'x\\ny\\n'}", null)]
    [InlineData("yaml", "# nothing\n", "null", null)]
    [InlineData("yaml", "mode: 0644\n", "{'mode':644}", "line 1: 0644 is read as the number 644")]
    [InlineData("yaml", "a: !Ref b\nc: !Ref d\n", "{'a':'b','c':'d'}", null)]
    [InlineData("yaml", "- clean *.log: true\n", "[{'clean *.log':true}]", null)]
    [InlineData(
        "toml",
        "a = [0xff, 1_0, +1.50, 1e2, -inf, 07:32:00, 1979-05-27 07:32:00.500-08:00]",
        "{'a':[255,10,1.50,1e2,'-inf','07:32:00','1979-05-27 07:32:00.500-08:00']}",
        null
    )]
    [InlineData("toml", "a = \"\"\"\r\nx\r\ny\\r\"\"\"\r\n", "{'a':'x\\ny\\r'}", null)]
    [InlineData("toml", "a = 1\r[b]\rc = 2\r", "{'a':1,'b':{'c':2}}", null)]
    [InlineData(
        "env",
        "A=$B ${C} $(id)\nB=#x\nC= #x\nD='it'\\''s'\nE=\"C:\\dir \\\"q\\\"\"\nexport=1",
        "{'A':'$B ${C} $(id)','B':'#x','C':'','D':'it´s','E':'C:\\\\dir \\'q\\'','export':'1'}",
        null
    )]
    [InlineData("env", "A=1\r\nB=\"x\r\ny\"\rA=2", "{'A':'2','B':'x\\ny'}", null)]
    [InlineData("env", "A=1\nB\n", "{'A':'1'}", "line 2: a name without =")]
    [InlineData("jsonl", "[\n1\n]", "[[1]]", "starts like one JSON array")]
    public void Text_is_read(string format, string text, string expected, string? warning) =>
        Reads.Give(expected, warning, DataFormat.FromName(format), text);

    [Theory]
    [InlineData("yaml", "a: 1\nb: 2\na: 3\n", 3, "the key \"a\" is repeated")]
    [InlineData("yaml", "a: &base 1\nb: *bsae\n", 2, "did you mean *base?")]
    [InlineData("yaml", "a: &a\n  b: *a\n", 2, "inside its own anchor")]
    [InlineData("yaml", "a: 1\n<<: 2\n", 2, "merge key")]
    [InlineData("yaml", "a: 1\nb: {{ x }}\n", 2, "needs quotes")]
    [InlineData("yaml", "a: 1\nb:\n\t- c\n", 3, "spaces, not tabs")]
    [InlineData("yaml", "a: 1\nb:\u00a02\nc: 3\n", 2, "no-break space")]
    [InlineData("yaml", "a: !!int x\n", 1, "does not fit its tag")]
    [InlineData("yaml", "```yaml\na: 1\n```\n", 1, "code fence")]
    [InlineData("toml", "a = 1\n[a]\n", 2, "already defined")]
    [InlineData("toml", "a = 1\nb = 99999999999999999999\n", 2, "integer")]
    [InlineData("toml", "a = 1\nb = \"\\u0", 2, "escape")]
    [InlineData("env", "A=1\nB=\"x\nC=2\n", 2, "never closed")]
    [InlineData("env", "A=\"x\nB=\"y\"\n", 2, "the value from line 1")]
    [InlineData("env", "A=1\nsome words\n", 2, "expected =")]
    [InlineData("env", "A=1\nB=x\0y and more\n", 2, "NUL")]
    public void Bad_text_is_an_error_with_its_line(string format, string text, int line, string words) =>
        Reads.Fail(line, words, DataFormat.FromName(format), text);

    [Fact]
    public void Aliases_cannot_expand_past_the_limit()
    {
        var bomb =
            "a0: &a0 [x, x]\n"
            + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains(
            "1,000,000",
            Assert.Throws<ReshapeInputException>(() => DataFormat.Yaml.Parse(bomb)).Message,
            StringComparison.Ordinal
        );
        using (new Limits { MaxAliasNodes = 1 }.Apply())
            Reads.Fail(2, "limit of 1 ", DataFormat.Yaml, "a: &a [1, 2]\nb: *a\n");
    }

    [Theory]
    [InlineData("yaml", "", "[", "1", "]")]
    [InlineData("yaml", "", "- ", "1", "")]
    [InlineData("toml", "a = ", "[", "1", "]")]
    [InlineData("toml", "a = ", "{b = ", "1", "}")]
    [InlineData("toml", "", "a.", "b = 1", "")]
    public void Nesting_has_a_limit(string format, string start, string open, string middle, string close)
    {
        using var scratch = new Scratch().With("deep", Nested(990)).With("deeper", Nested(50_000));
        Assert.Equal(0, scratch.Run("--from", format, ".", "deep").Exit);
        var outcome = scratch.Run("--from", format, ".", "deeper");
        Assert.Equal(3, outcome.Exit);
        Assert.Contains("1,000 levels", outcome.Error, StringComparison.Ordinal);

        string Nested(int depth) =>
            start
            + string.Concat(Enumerable.Repeat(open, depth))
            + middle
            + string.Concat(Enumerable.Repeat(close, depth));
    }
}
