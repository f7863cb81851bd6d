namespace Reshape.Tests.Schemas;

public sealed class EnvCommandTests : IDisposable
{
    private readonly Scratch _scratch = new Scratch()
        .With(
            "map.json",
            """{"APP_HOST": "host", "APP_PORT": {"keypath": "port", "type": "integer"}, "APP_TLS": {"keypath": "tls", "type": "boolean"}}"""
        )
        .With(".env", "\uFEFF# shared\r\nexport APP_HOST=\"a b\"\r\nAPP_PORT=1\r\n")
        .With("local.vars", "APP_PORT=2\n");

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("", """{"port":3,"tls":true}""")]
    [InlineData(".env local.vars", """{"host":"a b","port":2}""")]
    [InlineData("local.vars - < .env", """{"host":"a b","port":1}""")]
    [InlineData(".env local.vars --with-env", """{"host":"a b","port":3,"tls":true}""")]
    public void The_last_source_wins(string arguments, string json) =>
        Assert.Equal(
            new(0, json + "\n", ""),
            _scratch.Shell($"APP_PORT=3 APP_TLS=t reshape env -c map.json {arguments}")
        );

    [Theory]
    [InlineData(
        "APP_PORT=hunter2\nAPP_TLS=hunter2\n",
        4,
        "2 bad variables: APP_PORT: must be an integer; APP_TLS: must be a boolean"
    )]
    [InlineData("A=1\nAPP_HOST=\"hunter2\n", 3, "in .env, line 2")]
    public void A_failure_shows_no_value_and_keeps_the_output_file(string variables, int exit, string words)
    {
        var outcome = _scratch
            .With(".env", variables)
            .With("out.json", "old")
            .Run("env", "map.json", ".env", "-o", "out.json");
        Assert.Equal((exit, "", "old"), (outcome.Exit, outcome.Output, _scratch.Read("out.json")));
        Assert.Contains(words, outcome.Error);
        Assert.DoesNotContain("hunter2", outcome.Error);
    }

    [Fact]
    public void A_mistake_in_the_map_names_its_file()
    {
        var outcome = _scratch.With("map.yaml", "A: {keypath: a, type: bool}").Run("env", "map.yaml");
        Assert.Equal(2, outcome.Exit);
        Assert.Contains("at A.type in map.yaml", outcome.Error);
    }
}
