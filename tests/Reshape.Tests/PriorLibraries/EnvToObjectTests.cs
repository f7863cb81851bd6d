using System.Globalization;

namespace Reshape.Tests.PriorLibraries;

/// <summary>The jobs of env-to-object: a map from variables to typed places, and parsers of one's own.</summary>
public class EnvToObjectTests
{
    [Fact]
    public void Variables_become_nested_typed_configuration()
    {
        var map = new EnvMap()
            .Variable("STAGE", "stage")
            .Variable("PORT", "server.port", "number")
            .Variable("TLS", "server.tls", new("boolean") { Strict = true })
            .Variable("UMASK", "files.mask", new("integer") { Radix = 8 })
            .Variable("LEVEL", "log.level");
        var variables = new Dictionary<string, string>
        {
            ["STAGE"] = "1234",
            ["PORT"] = "7331",
            ["TLS"] = "true",
            ["UMASK"] = "022",
            ["OTHER"] = "x",
        };
        Assert.Equal(
            """{"stage":"1234","server":{"port":7331,"tls":true},"files":{"mask":18}}""",
            map.Read(variables).ToJson()
        );
    }

    [Fact]
    public void A_parser_gets_the_options_of_its_own_rule()
    {
        var parsers = new ProgramOptions().WithEnvType("scaled", (text, rule) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? number * rule["by"].AsInt32()
                : Value.Missing
        );
        var map = EnvMap
            .Parse("""{"MINUTES": {"keypath": "seconds", "type": "scaled", "by": 60}}""", parsers)
            .Variable("KIB", "bytes", new("scaled") { Options = Value.Object(("by", 1024)) });

        Assert.Equal("""{"seconds":120,"bytes":3072}""", map.Read([new("MINUTES", "2"), new("KIB", "3")]).ToJson());
        Assert.Equal(
            "bad variable: KIB: must be a valid scaled",
            Assert.Throws<ReshapeValidationException>(() => map.Read([new("KIB", "x")])).Message
        );
    }
}
