using System.Text;
using Microsoft.Extensions.Configuration;

namespace Reshape.Tests.Configuration;

public class ConfigurationTests
{
    [Theory]
    [InlineData("""{"a":{"n":1.50,"big":9007199254740993,"on":true,"off":false,"text":"x\"y"},"list":[1,{"b":[2]}]}""")]
    [InlineData("""{"nothing":null,"object":{},"array":[],"blank":"","inside":[[],{},null]}""")]
    [InlineData("""{"a:b":1,"a":{"c":2},"":{"":3},"x.y":4}""")]
    [InlineData("{}")]
    public void A_value_gives_the_settings_that_the_json_provider_gives(string json)
    {
        var expected = new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();
        Assert.Equal(expected.AsEnumerable(), Build(json).AsEnumerable());
    }

    [Fact]
    public void The_binder_reads_a_map_laid_over_a_value_and_a_reload_reads_the_variables_again()
    {
        var map = new EnvMap()
            .Variable("PORT", "server.port", new("integer") { Radix = 16 })
            .Variable("SINCE", "server.since", "date")
            .Variable("TLS", "server.tls", "boolean");
        var variables = new Dictionary<string, string>
        {
            ["PORT"] = "ff",
            ["SINCE"] = "2024-02-29",
            ["TLS"] = "T",
        };
        var configuration = new ConfigurationBuilder()
            .AddValue(Value.Parse("""{"Server":{"Port":80,"Hosts":["a","b"]}}"""))
            .AddEnvMap(map, variables)
            .Build();

        var server = configuration.GetSection("Server").Get<Server>()!;
        Assert.Equal(
            (255, true, new DateTimeOffset(2024, 2, 29, 0, 0, 0, TimeSpan.Zero)),
            (server.Port, server.Tls, server.Since)
        );
        Assert.Equal(["a", "b"], server.Hosts);

        variables["PORT"] = "10";
        configuration.Reload();
        Assert.Equal(16, configuration.GetValue<int>("server:port"));
        variables["PORT"] = "x";
        Assert.Throws<ReshapeValidationException>(configuration.Reload);
    }

    [Theory]
    [InlineData("""{"server":{"hosts":["x"]}}""", "x")]
    [InlineData("""{"SERVER":{"HOSTS":[]}}""", "")]
    [InlineData("""{"server":{}}""", "a b c")]
    public void Merged_layers_replace_arrays_whatever_the_case_of_their_keys(string overlay, string hosts)
    {
        var mixed = new ConfigurationBuilder()
            .AddValue(Value.Parse("""{"Server":{"Port":80,"Hosts":["a","b","c"]}}"""))
            .AddValue(Value.Parse(overlay))
            .Build();
        Assert.Equal("c", mixed["server:hosts:2"]);

        var merged = mixed.ToLayers().Aggregate((lower, upper) => lower.Merge(upper));

        var server = new ConfigurationBuilder().AddValue(merged).Build().GetSection("server").Get<Server>()!;
        Assert.Equal((80, hosts), (server.Port, string.Join(' ', server.Hosts)));
    }

    [Fact]
    public void Leaves_stay_text_and_only_a_full_run_of_indexes_is_an_array()
    {
        var configuration = Build(
            """{"zip":"007","n":1,"list":[0,1,2,3,4,5,6,7,8,9,10],"codes":{"404":"x","0":"y"},"none":null}"""
        );
        Assert.Equal(
            Value.Parse(
                """{"zip":"007","n":"1","list":["0","1","2","3","4","5","6","7","8","9","10"],"codes":{"404":"x","0":"y"},"none":null}"""
            ),
            configuration.ToValue()
        );
        Assert.Equal(configuration.ToValue(), Assert.Single(configuration.ToLayers()));
        Assert.Equal("007", configuration.GetSection("zip").ToValue());
        Assert.True(configuration.GetSection("absent").ToValue().IsMissing);
        Assert.Equal("{}", Build("{}").ToValue().ToJson());
    }

    [Fact]
    public void A_section_with_both_a_value_and_children_loses_neither()
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection([new("log", "on"), new("log:level", "debug")])
            .Build();
        Assert.Equal("""{"log":{"$value":"on","level":"debug"}}""", configuration.ToValue().ToJson());
        Assert.Equal(configuration.AsEnumerable(), Build(configuration.ToValue().ToJson()).AsEnumerable());
    }

    [Theory]
    [InlineData("""{"port":1,"PORT":2}""", "\"PORT\"")]
    [InlineData("""{"a:b":1,"a":{"b":2}}""", "\"a:b\"")]
    [InlineData("[1]", "needs an object")]
    public void What_configuration_cannot_hold_is_refused(string json, string words) =>
        Assert.Contains(words, Assert.Throws<ReshapeDataException>(() => Build(json)).Reason);

    [Fact]
    public void A_setting_changed_in_one_configuration_stays_out_of_another()
    {
        var builder = new ConfigurationBuilder().AddValue(Value.Object(("a", 1)));
        builder.Build()["a"] = "2";
        Assert.Equal("1", builder.Build()["a"]);
    }

    private static IConfigurationRoot Build(string json) =>
        new ConfigurationBuilder().AddValue(Value.Parse(json)).Build();

    private sealed class Server
    {
        public int Port { get; set; }

        public bool Tls { get; set; }

        public DateTimeOffset Since { get; set; }

        public string[] Hosts { get; set; }
    }
}
