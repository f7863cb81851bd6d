namespace Reshape.Tests.Formats;

/// <summary>An edit touches only the text of what it changes.</summary>
public class EditingTests
{
    [Theory]
    [InlineData(
        "{\n\t\"a\": 1 // A\n}",
        ".b = {c: [2]}",
        "{\n\t\"a\": 1, // A\n\t\"b\": {\n\t\t\"c\": [\n\t\t\t2\n\t\t]\n\t}\n}"
    )]
    [InlineData("{\n  // above\n  \"a\": 1, // A\n  \"b\": 2 // B\n}", "omit(.a)", "{\n  // above\n  \"b\": 2 // B\n}")]
    [InlineData("{\n  \"a\": 1, // A\n  \"b\": 2 // B\n}", "omit(.b)", "{\n  \"a\": 1 // A\n}")]
    [InlineData("{\n  \"a\": 1.0, // A\n}", "rename(.a, 'z') | .b = 2", "{\n  \"z\": 1.0, // A\n  \"b\": 2,\n}")]
    [InlineData("{\n  // none\n}", ".a = 1", "{\n  // none\n  \"a\": 1\n}")]
    [InlineData("{}\n", ".a = 1", "{\n  \"a\": 1\n}\n")]
    [InlineData(
        "{ \"a\": 1, \"\\u0062\": [1, 2] }",
        "omit(.a) | update(.b, push({c: 3}))",
        "{ \"\\u0062\": [1, 2, {\"c\": 3}] }"
    )]
    [InlineData("{\"a\":1,\"b\":2,\"a\":3}", ".a = 4 | .c = [5, 6]", "{\"a\":1,\"b\":2,\"a\":4,\"c\":[5,6]}")]
    [InlineData("{\"a\":1,\"b\":2,\"a\":3}", "omit(.a)", "{\"b\":2}")]
    [InlineData("[\n  2, // two\n  // one\n  1\n]", "sort()", "[\n  // one\n  1,\n  2 // two\n]")]
    [InlineData(
        "[\n  {\"id\": 1}, // A\n  {\"id\": 2} // B\n]",
        "filter(.id == 2) | map(set(.x, 0))",
        "[\n  {\"id\": 2, \"x\": 0} // B\n]"
    )]
    [InlineData("\ufeff/* a */ 1 /* b */", "2", "\ufeff/* a */ 2 /* b */")]
    public void Json(string text, string program, string expected) => Check(DataFormat.Json, text, program, expected);

    [Theory]
    [InlineData("{\"a\": 1}\n{\"a\":  2}\n", "filter(.a == 2) | push({a: 3})", "{\"a\":  2}\n{\"a\": 3}\n")]
    [InlineData("{\"a\":1}\n", "filter(false)", "")]
    [InlineData("", "push({a: 1})", "{\"a\":1}\n")]
    public void JsonLines(string text, string program, string expected) =>
        Check(DataFormat.JsonLines, text, program, expected);

    [Theory]
    [InlineData("a: 'x' # A\nb: \"x\"\nc: x\n", ".a = 'p' | .b = 'q' | .c = 'no'", "a: 'p' # A\nb: \"q\"\nc: \"no\"\n")]
    [InlineData("d: 2024-01-02\nr: !Ref a\n", ".d = '2025-01-01' | .r = 'b'", "d: 2025-01-01\nr: !Ref b\n")]
    [InlineData("a: 1 # A\nb: # B\nc:\n- 1\n", ".a = [{x: 1}] | .b = 2 | .c = 3", "a: # A\n- x: 1\nb: 2 # B\nc: 3\n")]
    [InlineData("a:\n    b: 1\n    # c: 2\n# foot\n", ".d.e = 3", "a:\n    b: 1\n    # c: 2\nd:\n    e: 3\n# foot\n")]
    [InlineData("# head\na: 1 # A\n\n# above\nb: 2", "omit(.a)", "# head\n\n# above\nb: 2")]
    [InlineData("a: # A\n  # note\n  b: 1\n", "omit(.a.b)", "a: {} # A\n  # note\n")]
    [InlineData("- a: 1\n  b: 2\n", "map(omit(.a) | set(.c, 3))", "- b: 2\n  c: 3\n")]
    [InlineData("l:\n  # two\n  - 2\n  - 1 # one\n", "update(.l, sort())", "l:\n  - 1 # one\n  # two\n  - 2\n")]
    [InlineData("l: [a,  b] # L\n", "update(.l, push('c, d'))", "l: [a,  b,  \"c, d\"] # L\n")]
    [InlineData("t: | # T\n  x\n\nu: 1\n", ".t = 'p\\nq\\n'", "t: | # T\n  p\n  q\n\nu: 1\n")]
    [InlineData("t: x\n   # note\n", ".t = 'p\\nq'", "t: \"p\\nq\"\n   # note\n")]
    [InlineData("a: &a\n  x: 1\nb:\n  <<: *a\n", ".b.x = 2", "a: &a\n  x: 1\nb:\n  <<: *a\n  x: 2\n")]
    [InlineData("a: &a\n  x: 1\nb:\n  <<: *a\nc: *a\n", ".*.x = 2", "a: &a\n  x: 2\nb:\n  <<: *a\nc: *a\n")]
    [InlineData("a: &a 1\nb: *a # B\n", ".b = 2", "a: &a 1\nb: 2 # B\n")]
    [InlineData(
        "# head\nk: 1\n---\n# two\nk: 2\n---\n",
        "filter(.k > 1) | push({k: 3})",
        "# head\n---\n# two\nk: 2\n---\nk: 3\n"
    )]
    [InlineData("# nothing yet\n", ".a = 1", "# nothing yet\na: 1\n")]
    public void Yaml(string text, string program, string expected) => Check(DataFormat.Yaml, text, program, expected);

    [Theory]
    [InlineData(
        "d = 1979-05-27 # D\ns = 'x'\nn = 0xff\n",
        ".d = '2020-01-01' | .s = 'y' | .e = 1",
        "d = 2020-01-01 # D\ns = 'y'\nn = 0xff\ne = 1\n"
    )]
    [InlineData("d = 1979-05-27", ".e = .d | .d = 'never'", "d = \"never\"\ne = 1979-05-27")]
    [InlineData(
        "# A\n[a]\n  x = 1\n\n[b]\n",
        ".a.y = 2 | .a.t.z = 3 | .b.w = 4 | .top = 5",
        "top = 5\n\n# A\n[a]\n  x = 1\n  y = 2\n\n[a.t]\nz = 3\n\n[b]\nw = 4\n"
    )]
    [InlineData("a.b = 1\nc = 2\n", ".a.d = {e: 3}", "a.b = 1\na.d = { e = 3 }\nc = 2\n")]
    [InlineData("[a.b]\nx = 1\n", ".a.y = 2", "[a]\ny = 2\n\n[a.b]\nx = 1\n")]
    [InlineData(
        "[a]\nx = 1 # X\n\n[a.b]\n\n[c]\ny = 2\n\n[d]\n",
        "rename(.a, 'z') | omit(.c)",
        "[z]\nx = 1 # X\n\n[z.b]\n\n[d]\n"
    )]
    [InlineData(
        "l = [\n  1, # one\n]\nt = { a = 1 }\n",
        "update(.l, push(2)) | .t.b = 2",
        "l = [\n  1, # one\n  2,\n]\nt = { a = 1, b = 2 }\n"
    )]
    [InlineData(
        "[[p]]\nn = 2\n\n# one\n[[p]]\nn = 1\n\n[q]\n",
        "update(.p, sort(.n) | push({n: 3}))",
        "# one\n[[p]]\nn = 1\n\n[[p]]\nn = 2\n\n[[p]]\nn = 3\n\n[q]\n"
    )]
    public void Toml(string text, string program, string expected) => Check(DataFormat.Toml, text, program, expected);

    [Theory]
    [InlineData(
        "# head\nexport A=1 # A\nB=\"x\"\n\nexport C=\n",
        ".A = 'a b' | .B = 2 | .D = true",
        "# head\nexport A='a b' # A\nB=\"2\"\n\nexport C=\nexport D=true\n"
    )]
    [InlineData("A=1\n# above\nB=2\nA=3\n", "omit(.A)", "# above\nB=2\n")]
    [InlineData("A=`x`#c\n", ".A = 'y'", "A=y #c\n")]
    [InlineData("# only", ".A = 1", "# only\nA=1\n")]
    [InlineData("A = 5\n", ".A = 5", "A = 5\n")]
    public void Env(string text, string program, string expected) => Check(DataFormat.Env, text, program, expected);

    [Theory]
    [InlineData(
        "Title;\n\nid;p\n\"1\"; 1,50\n\n2;2,25",
        "map(set(.q, .p * 2))",
        "Title;\n\nid;p;q\n\"1\"; 1,50;3\n\n2;2,25;4,5"
    )]
    [InlineData(
        "sep=|\nid|ok\n1|TRUE\n\"2\"|False\n",
        "reverse() | push({id: 3, ok: '=x'})",
        "sep=|\nid|ok\n\"2\"|False\n1|TRUE\n3|'=x\n"
    )]
    [InlineData("\"a\",\"b\"\n\"1\",\"x\"\n", "map(set(.a, 2))", "\"a\",\"b\"\n\"2\",\"x\"\n")]
    [InlineData("a,b,c\n=1, x ,3\n", "map(rename(.b, 'z') | omit(.c))", "a,z\n=1, x \n")]
    [InlineData(",a,\n0,x,\n", "map(set(.a, 'y'))", ",a,\n0,y,\n")]
    [InlineData("a,b\n1,2\n", "filter(false)", "a,b\n")]
    [InlineData("a,b\n", "push({a: 1, b: 2})", "a,b\n1,2\n")]
    [InlineData("", "push({a: 1})", "a\n1\n")]
    public void Csv(string text, string program, string expected) => Check(DataFormat.Csv, text, program, expected);

    [Theory]
    [InlineData("toml", "[t]\nb.x = 1\na = 2\nb.y = 3\n", "update(.t, {a, b})", "t.a")]
    public void An_edit_that_would_disturb_the_rest_is_refused(string format, string text, string program, string path)
    {
        var error = Assert.Throws<ReshapeDataException>(() =>
            DataFormat.FromName(format).Edit(text, Pipeline.Parse(program).Run)
        );
        Assert.Contains("--reformat", error.Hint, StringComparison.Ordinal);
        Assert.Equal(path, error.Path);
    }

    private static void Check(DataFormat format, string text, string program, string expected)
    {
        Assert.Equal(expected, format.Edit(text, Pipeline.Parse(program).Run));
        if (text.Contains('\n'))
            Assert.Equal(
                expected.ReplaceLineEndings("\r\n"),
                format.Edit(text.ReplaceLineEndings("\r\n"), Pipeline.Parse(program).Run)
            );
    }
}
