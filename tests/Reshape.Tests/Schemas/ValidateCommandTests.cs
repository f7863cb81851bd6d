namespace Reshape.Tests.Schemas;

public sealed class ValidateCommandTests : IDisposable
{
    private const string People = "{\"name\":\"Ada\",\"age\":36}\n\n{\"age\":\"9\"}\n{\"name\":\"Bo\",\"agee\":1}\n";

    private readonly Scratch _scratch = new Scratch()
        .With("s.json", """{"name": {"required": true}, "age": "integer"}""")
        .With("p.jsonl", People);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_fault_of_each_file_is_a_line() =>
        Assert.Equal(
            new(
                1,
                """
                p.jsonl:3: name: is required
                p.jsonl:3: age: must be an integer, but is a string
                p.jsonl:4: agee: is not in the schema (did you mean age?)
                standard input:1: name: is required

                """,
                ""
            ),
            _scratch.Pipe("{}", "validate", "s.json", "p.jsonl", "-", "--closed")
        );

    [Theory]
    [InlineData("", "validate", "s.json")]
    [InlineData("[]\n", "validate", "s.json", "--to", "json")]
    public void Valid_data_has_no_faults(string output, params string[] args) =>
        Assert.Equal(new(0, output, ""), _scratch.Pipe("{\"name\":1}\n{\"name\":2}\n", args));

    [Theory]
    [InlineData("p.csv", "name,age\r\n\"A\nda\",36\r\n,1.5\r\n", 4)]
    [InlineData("p.yaml", "name: Ada\n---\nname: Bo\n---\nage: 1.5\n", 5)]
    public void Records_of_other_formats_have_their_lines(string file, string text, int line) =>
        Assert.Equal(
            new(1, $"{file}:{line}: name: is required\n{file}:{line}: age: must be an integer, but is 1.5\n", ""),
            _scratch
                .With("s.yaml", "name: {required: true}\nage: integer\n")
                .With(file, text)
                .Run("validate", "s.yaml", file)
        );

    [Fact]
    public void A_cell_is_read_as_the_type_of_its_rule()
    {
        _scratch.With(
            "s.json",
            """{"zip": {"type": "string", "min": 5}, "age": {"type": "integer", "max": 99}, "on": "boolean", "born": "date"}"""
        );
        var outcome = _scratch
            .With("p.csv", "zip,age,on,born\n12345,36,TRUE,2024-02-29\n123,n/a,maybe,\n,100,false,soon\n54321,,,\n")
            .Run("validate", "s.json", "p.csv");
        Assert.Equal(
            """
            p.csv:3: zip: must have at least 5 characters, but has 3
            p.csv:3: age: must be an integer, but is a string
            p.csv:3: on: must be a boolean, but is a string
            p.csv:4: age: must be at most 99, but is 100
            p.csv:4: born: must be an ISO 8601 date

            """,
            outcome.Output
        );
    }

    [Fact]
    public void Faults_can_be_written_as_data()
    {
        Assert.Equal(new(1, "", ""), _scratch.Run("validate", "s.json", "p.jsonl", "-o", "faults.json"));
        Assert.Equal(
            """{"file":"p.jsonl","line":3,"path":"name","code":"required","message":"is required"}""",
            Value.Parse(_scratch.Read("faults.json"))[0].ToJson()
        );
    }

    [Fact]
    public void A_fault_in_a_document_has_the_line_of_its_place_or_of_the_nearest_above()
    {
        _scratch.With(
            "s.json",
            """{"db.port": "integer", "db.user": {"required": true}, "[\"a.b\"][]": "string", "top": {"required": true}}"""
        );
        _scratch.With(
            "d.json",
            "\uFEFF// settings\r\n{\r\n  \"a\\u002eb\": [\"x\",\r\n    false,],\r\n  /* two\r\n lines */ \"db\": {\r\n    \"port\": true\r\n  }\r\n}\r\n"
        );
        Assert.Equal(
            """
            d.json:7: db.port: must be an integer, but is true
            d.json:6: db.user: is required
            d.json:4: ["a.b"][1]: must be a string, but is false
            d.json:2: top: is required

            """,
            _scratch.Run("validate", "s.json", "d.json").Output
        );
    }

    [Theory]
    [InlineData(
        """{"to": {"rule": "(to, all) => to > all.from"}}""",
        "a.json:5: [1].to: must pass the rule (to, all) => to > all.from\n"
    )]
    [InlineData("""{"[].to": {"min": 2}}""", "a.json:5: [1].to: must be at least 2, but is 1\n")]
    [InlineData("""{"": {"type": "array", "max": 1}}""", "a.json:1: must have at most 1 item, but has 2\n")]
    public void An_array_is_records_unless_the_schema_speaks_of_the_array(string schema, string faults) =>
        Assert.Equal(
            faults,
            _scratch
                .With("s.json", schema)
                .With("a.json", "[\n{\"from\": 1, \"to\": 2},\n{\n\"from\": 1,\n\"to\": 1\n}\n]")
                .Run("validate", "s.json", "a.json")
                .Output
        );

    [Theory]
    [InlineData("many.jsonl", "", "\n", "")]
    [InlineData("many.json", "[", ",\n", "]")]
    public void Threads_report_the_same_faults_in_order(string file, string start, string separator, string end)
    {
        var numbers = Enumerable.Range(0, 100_000).ToList();
        _scratch.With(
            file,
            start
                + string.Join(
                    separator,
                    numbers.Select(n =>
                        $$"""{"name":"someone with a long name","age":{{n}}{{(n % 997 == 0 ? ".5" : "")}}}"""
                    )
                )
                + end
        );
        var expected = string.Concat(
            numbers
                .Where(n => n % 997 == 0)
                .Select(n => $"{file}:{n + 1}: {(start == "" ? "" : $"[{n}].")}age: must be an integer, but is {n}.5\n")
        );
        Assert.All(["1", "4"], threads =>
            Assert.Equal(new(1, expected, ""), _scratch.Run("validate", "s.json", file, "--threads", threads))
        );
    }

    [Fact]
    public async Task A_fault_is_printed_before_the_input_ends()
    {
        var process = _scratch.Start("validate", "s.json", "-l");
        await process.StandardInput.WriteLineAsync("{}");
        var line = await process
            .StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken)
            .AsTask()
            .WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        Assert.Equal(("standard input:1: name: is required", 1), (line, Scratch.Finish(process).Exit));
    }

    [Fact]
    public void A_reader_that_stops_early_does_not_change_the_answer() =>
        Assert.Equal(
            "1\n",
            _scratch
                .Shell("yes '{}' | reshape validate s.json -l | head -n 1 > /dev/null; echo ${PIPESTATUS[1]}")
                .Output
        );

    [Fact]
    public void Control_characters_are_escaped()
    {
        _scratch.With("s.json", """{"m": {"required": true, "message": "two\nlines"}}""");
        Assert.Equal(
            """
            standard input:1: m: two\nlines
            standard input:1: ["\u001b]0;x\u0007\u009b\r\u202e"]: is not in the schema
            standard input:1: a\u001bc\n: is not in the schema

            """,
            _scratch
                .Pipe("""{"\u001b]0;x\u0007\u009b\r\u202e": 1, "a\u001bc\n": 2}""", "validate", "s.json", "--closed")
                .Output
        );
    }

    [Fact]
    public void Input_that_cannot_be_read_ends_the_run_after_the_faults_before_it()
    {
        var outcome = _scratch.Pipe("{}\n{\"name\": }\n", "validate", "s.json", "-l");
        Assert.Equal((3, "standard input:1: name: is required\n"), (outcome.Exit, outcome.Output));
        Assert.Contains("line 2", outcome.Error);
    }

    [Theory]
    [InlineData(
        """{"type": "object", "properties": {"name": {"type": "strng"}}}""",
        "at properties.name.type in s.json, line 1\n  hint: did you mean string?"
    )]
    [InlineData("""{"age": {"type": "integr"}}""", "at age.type in s.json\n  hint: did you mean integer?")]
    public void A_bad_schema_is_refused_before_any_data_is_read(string schema, string words)
    {
        var outcome = _scratch.With("s.json", schema).Run("validate", "s.json", "absent.json");
        Assert.Equal((2, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(words, outcome.Error);
    }
}
