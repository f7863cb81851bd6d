namespace Reshape.Tests.Changes;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch _scratch = new Scratch()
        .With("a.json", """{"at":1,"db":{"host":"a"},"rows":[{"id":1},{"id":2}]}""")
        .With("b.json", """{"at":2,"db":{"port":2},"rows":[{"id":2},{"id":1}]}""")
        .With("rows.jsonl", "{\"id\":1}\n{\"id\":2}\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_diff_is_one_line_for_each_change() =>
        Assert.Equal(
            new(1, "- db.host: \"a\"\n+ db.port: 2\n> rows[1]: moved from rows[0]\n", ""),
            _scratch.Run("diff", "a.json", "b.json", "--by", "id", "--ignore", "at")
        );

    [Fact]
    public void Control_characters_are_escaped_in_a_diff_and_a_conflict()
    {
        _scratch
            .With("x.json", """{"\u001b[2J":"\u009b\n","k":["\u0007\u202e"]}""")
            .With("y.json", """{"\u001b[2J":"\u007f"}""");
        var text =
            _scratch.Run("diff", "x.json", "y.json").Output
            + _scratch.Run("merge", "--base", "a.json", "x.json", "y.json").Error;
        Assert.Equal(3, text.Count(c => c == '\n'));
        Assert.DoesNotContain(text, c => c is not ('\n' or (>= ' ' and <= '~')));
    }

    [Theory]
    [InlineData("patch")]
    [InlineData("merge-patch")]
    [InlineData("changes")]
    public void Each_form_of_diff_can_be_applied(string form)
    {
        Assert.Equal(new(1, "", ""), _scratch.Run("diff", "a.json", "b.json", "--as", form, "-o", "p.json"));
        Assert.Equal(
            new(0, _scratch.Read("b.json") + "\n", ""),
            _scratch.Run("patch", "a.json", "p.json", "--as", form, "-c")
        );
    }

    [Fact]
    public void A_difference_that_a_change_set_cannot_carry_is_still_one()
    {
        var outcome = _scratch
            .With("empty.json", "{}")
            .Pipe("""{"a":null}""", "diff", "empty.json", "-", "--as", "changes");
        Assert.Equal((1, "{}\n"), (outcome.Exit, outcome.Output));
        Assert.Contains("cannot carry", outcome.Error);
    }

    [Fact]
    public void Records_are_an_array_and_stay_records()
    {
        Assert.Equal(
            "{\"id\":2}\n",
            _scratch.Pipe("""[{"op":"remove","path":"/0"}]""", "patch", "rows.jsonl", "-").Output
        );
        Assert.Equal(
            "{\"id\":1}\n{\"id\":2,\"v\":1}\n",
            _scratch.Pipe("""[{"id":2,"v":1}]""", "merge", "rows.jsonl", "-", "--by", "id").Output
        );
    }

    [Fact]
    public void Conflicts_go_to_standard_error_and_ours_is_kept() =>
        Assert.Equal(
            new(
                1,
                """{"at":3,"db":{"port":2},"rows":[{"id":2},{"id":1}]}""" + "\n",
                "conflict: at: ours 3, theirs 2, base 1\n"
            ),
            _scratch.Pipe(
                _scratch.Read("a.json").Replace("\"at\":1", "\"at\":3"),
                "merge",
                "--base",
                "a.json",
                "-",
                "b.json",
                "-c"
            )
        );

    [Theory]
    [InlineData("diff")]
    [InlineData("merge")]
    public void A_key_that_no_item_has_draws_a_warning(string command) =>
        Assert.Contains(
            "no item of an array has the key \".id\"",
            _scratch.Run(command, "a.json", "b.json", "--by", ".id").Error
        );

    [Fact]
    public void Files_differ_even_if_the_reader_stops_early() =>
        Assert.Equal(
            "1\n",
            _scratch
                .Shell(
                    "seq 50000 > many.jsonl; reshape diff rows.jsonl many.jsonl | head -1 > /dev/null; echo ${PIPESTATUS[0]}"
                )
                .Output
        );

    [Fact]
    public void Editing_in_place_keeps_comments_and_a_failed_patch_keeps_the_file()
    {
        _scratch
            .With("c.yaml", "# why\nport: 1 # here\n")
            .With("more.toml", "port = 3\n")
            .With("none.yaml", "# nothing yet\n");
        Assert.Equal(new(0, "", ""), _scratch.Pipe("""{"port":2}""", "patch", "-i", "c.yaml", "-"));
        Assert.Equal(
            4,
            _scratch
                .Pipe("""[{"op":"remove","path":"/port"},{"op":"remove","path":"/x"}]""", "patch", "-i", "c.yaml", "-")
                .Exit
        );
        Assert.Equal("# why\nport: 2 # here\n", _scratch.Read("c.yaml"));
        Assert.Equal(new(0, "", ""), _scratch.Run("merge", "-i", "c.yaml", "more.toml", "none.yaml"));
        Assert.Equal("# why\nport: 3 # here\n", _scratch.Read("c.yaml"));
        Assert.Equal(new(0, "", ""), _scratch.Run("diff", "c.yaml", "more.toml"));
    }

    [Fact]
    public void A_layer_of_null_changes_nothing() =>
        Assert.Equal(new(0, _scratch.Read("a.json") + "\n", ""), _scratch.Pipe("null", "merge", "a.json", "-", "-c"));

    [Fact]
    public void An_operation_outside_an_array_draws_a_warning() =>
        Assert.Contains(
            "put an operation in an array",
            _scratch.Pipe("""{"op":"remove","path":"/at"}""", "patch", "a.json", "-").Error
        );

    [Theory]
    [InlineData("diff - -", "", 2, "only one of the files")]
    [InlineData("diff a.json b.json --as changes --by id", "", 2, "no moves")]
    [InlineData("diff a.json b.json --ignore a[", "", 2, "a[")]
    [InlineData("diff a.json none.json", "", 3, "none.json")]
    [InlineData("diff a.json - --as merge-patch", """{"db":{"host":null}}""", 4, "at db.host")]
    [InlineData("patch a.json -", "null", 4, "in standard input")]
    [InlineData("patch a.json -", """[{"op":"remove","path":"/x"}]""", 4, "operation 1 (remove \"/x\")")]
    [InlineData("patch rows.jsonl -", """{"a":1}""", 4, "all the records")]
    [InlineData("patch -i rows.jsonl -", """{"a":1}""", 4, "all the records")]
    [InlineData("merge a.json rows.jsonl", "", 4, "in rows.jsonl")]
    [InlineData("merge --base a.json b.json", "", 2, "needs two files")]
    [InlineData("merge a.json b.json --arrays concat --by id", "", 2, "only when arrays are merged")]
    public void A_mistake_is_named_and_nothing_is_written(string line, string input, int exit, string words)
    {
        var outcome = _scratch.Pipe(input, line.Split(' '));
        Assert.Equal((exit, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(words, outcome.Error);
    }
}
