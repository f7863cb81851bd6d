using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Reshape.Tests.Schemas;

public partial class EnvMapTests
{
    private const string Secret = "hunter2";

    [Theory]
    [InlineData("\"type\":\"string\"", " 007 ", "\" 007 \"")]
    [InlineData("\"type\":\"string\",\"required\":true", "", "\"\"")]
    [InlineData("\"type\":\"number\"", "1.50", "1.50")]
    [InlineData("\"type\":\"number\"", " -.5e3 ", "-0.5e3")]
    [InlineData("\"type\":\"integer\"", "+010", "10")]
    [InlineData("\"type\":\"integer\"", "123456789012345678901234567890", "123456789012345678901234567890")]
    [InlineData("\"type\":\"integer\",\"radix\":2", "-101", "-5")]
    [InlineData("\"type\":\"integer\",\"radix\":16", "0xFf", "255")]
    [InlineData("\"type\":\"integer\",\"radix\":16", "0b1", "177")]
    [InlineData("\"type\":\"integer\",\"radix\":36", "zz", "1295")]
    [InlineData("\"type\":\"boolean\"", "F", "false")]
    [InlineData("\"type\":\"boolean\"", "TRUE", "true")]
    [InlineData("\"type\":\"boolean\",\"strict\":true", "false", "false")]
    [InlineData("\"type\":\"object\"", "[1, {\"a\": null}]", "[1,{\"a\":null}]")]
    [InlineData("\"type\":\"list\"", " a ,b c,,1", "[\"a\",\"b c\",\"\",\"1\"]")]
    [InlineData("\"type\":\"list\"", "", "[]")]
    [InlineData("\"type\":\"date\"", "2024-03-01T10:00:00+01:00", "\"2024-03-01T09:00:00Z\"")]
    [InlineData("\"type\":\"date\"", "1709283600500", "\"2024-03-01T09:00:00.5Z\"")]
    [InlineData("\"type\":\"regexp\"", "/a/b/is", "\"/a/b/is\"")]
    [InlineData("\"type\":\"integer\",\"default\":5", "0", "0")]
    [InlineData("\"default\":null", null, "null")]
    [InlineData("\"default\":false,\"required\":true", null, "false")]
    public void Text_is_read_by_its_type(string options, string? text, string json) =>
        Assert.Equal($$"""{"v":{{json}}}""", Read(options, text).ToJson());

    [Theory]
    [InlineData("\"type\":\"number\"", "1,5")]
    [InlineData("\"type\":\"number\"", "NaN")]
    [InlineData("\"type\":\"number\",\"default\":1", "")]
    [InlineData("\"type\":\"integer\"", "80px")]
    [InlineData("\"type\":\"integer\"", "0x10")]
    [InlineData("\"type\":\"integer\"", "-")]
    [InlineData("\"type\":\"integer\"", "٣")]
    [InlineData("\"type\":\"integer\",\"radix\":8", "18")]
    [InlineData("\"type\":\"boolean\"", "yes")]
    [InlineData("\"type\":\"boolean\",\"strict\":true", "True")]
    [InlineData("\"type\":\"object\"", "{a:1}")]
    [InlineData("\"type\":\"date\"", "2023-02-29")]
    [InlineData("\"type\":\"date\"", "999999999999999999")]
    [InlineData("\"type\":\"regexp\"", "/(/")]
    [InlineData("\"type\":\"regexp\"", "/a/g")]
    [InlineData("\"type\":\"regexp\"", "/")]
    public void Text_that_is_not_of_its_type_is_refused(string options, string text)
    {
        var fault = Assert.Single(Assert.Throws<ReshapeValidationException>(() => Read(options, text)).Faults);
        Assert.Equal(("V", "type"), (fault.Path, fault.Code));
    }

    [Fact]
    public void One_error_names_every_bad_variable_and_shows_no_value()
    {
        string[] types = ["number", "integer", "boolean", "object", "date", "regexp", "own"];
        var parsers = new ProgramOptions().WithEnvType("own", (text, _) => throw new FormatException(text));
        var map = types
            .Aggregate(new EnvMap(parsers), (all, type) => all.Variable(type, type, type))
            .Variable("UNSET", "unset", new() { Required = true });

        var error = Assert.Throws<ReshapeValidationException>(() =>
            map.Read(types.ToDictionary(type => type, _ => $"/({Secret}/"))
        );

        Assert.Equal([.. types, "UNSET"], error.Faults.Select(fault => fault.Path));
        Assert.All(error.Faults, fault => Assert.Contains(fault.ToString(), error.Message));
        Assert.DoesNotContain(Secret, error.ToString());
    }

    [Theory]
    [InlineData("""{"A":{"keypath":"a","type":"integr"}}""", "A.type", "did you mean integer?")]
    [InlineData("""{"A":{"keypath":"a","requierd":true}}""", "A.requierd", "did you mean required?")]
    [InlineData("""{"A":{"keyPath":"a"}}""", "A.keyPath", "did you mean keypath?")]
    [InlineData("""{"A":{"type":"list"}}""", "A", "no keypath")]
    [InlineData("""{"A":{"keypath":"a","radix":16}}""", "A.radix", "an option of the type integer")]
    [InlineData("""{"A":{"keypath":"a","type":"integer","radix":37}}""", "A.radix", "from 2 to 36")]
    [InlineData("""{"A":{"keypath":"a","required":"yes"}}""", "A.required", "true or false")]
    [InlineData("""{"A":"a.b","B":"a.b"}""", "B", "collides with the path a.b of A")]
    [InlineData("""{"A":"a.b.c","B":"a"}""", "B", "collides")]
    [InlineData("""{"A":"a[0]","B":"a.b"}""", "B", "collides")]
    [InlineData("""{"A":"a.0","B":"a[\"0\"]"}""", "B", "collides")]
    [InlineData("""{"A":"a.*"}""", "A", "only keys and indexes")]
    [InlineData("""{"A":"a[-1]"}""", "A", "negative")]
    [InlineData("""{"A":""}""", "A", "start with a key")]
    [InlineData("""{"A":7}""", "A", "a path, or a rule")]
    public void Mistakes_in_a_map_are_refused_when_loaded(string json, string path, string words)
    {
        var error = Assert.Throws<ReshapeSyntaxException>(() => EnvMap.Parse(json));
        Assert.Equal(path, error.Path);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void Indexes_make_arrays_in_any_order() =>
        Assert.Equal(
            """{"hosts":["a","b"]}""",
            EnvMap
                .Parse("""{"B":"hosts[1]","A":"hosts[0]"}""")
                .Read([new("A", "x"), new("B", "b"), new("A", "a")])
                .ToJson()
        );

    [Fact]
    public void A_dictionary_decides_whether_case_matters()
    {
        var map = new EnvMap().Variable("HOST", "host");
        Assert.Equal("{}", map.Read(new Dictionary<string, string> { ["host"] = "h" }).ToJson());
        Assert.Equal(
            "h",
            map.Read(new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase) { ["host"] = "h" })["host"]
        );
    }

    [Fact]
    public void It_reads_the_process_environment_by_default() =>
        Assert.Equal(
            Environment.GetEnvironmentVariable("PATH"),
            new EnvMap().Variable("PATH", "path", new() { Required = true }).Read()["path"].AsString()
        );

    [Fact]
    public void It_gives_a_typed_object_with_dates_and_regexes()
    {
        var map = new EnvMap()
            .Variable("PORT", "port", "integer")
            .Variable("SINCE", "since", "date")
            .Variable("ALLOW", "allow", "regexp");
        var settings = map.Read<Settings>([new("PORT", "80"), new("SINCE", "2024-02-29"), new("ALLOW", "/^a+$/i")]);
        Assert.Equal((80, new DateTimeOffset(2024, 2, 29, 0, 0, 0, TimeSpan.Zero)), (settings.Port, settings.Since));
        Assert.Matches(settings.Allow, "aAa");
        Assert.DoesNotMatch(settings.Allow, "/a/i");
        Assert.Equal(new Server(80), map.Read(ServerContracts.Default.Server, [new("PORT", "80")]));
    }

    [Fact]
    public void A_value_that_does_not_fit_the_typed_object_is_not_shown()
    {
        var error = Assert.Throws<ReshapeValidationException>(() =>
            new EnvMap().Variable("PORT", "port").Read<Settings>([new("PORT", Secret)])
        );
        Assert.Equal("bad variable: PORT: does not fit port in Settings", error.Message);
        Assert.DoesNotContain(Secret, error.ToString());
    }

    private static Value Read(string options, string? text) =>
        EnvMap
            .Parse($$$"""{"V":{"keypath":"v",{{{options}}}}}""")
            .Read(new Dictionary<string, string?> { ["V"] = text });

    private sealed record Settings(int Port, DateTimeOffset Since, Regex Allow);

    private sealed record Server(int Port);

    [JsonSerializable(typeof(Server))]
    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
    private sealed partial class ServerContracts : JsonSerializerContext;
}
