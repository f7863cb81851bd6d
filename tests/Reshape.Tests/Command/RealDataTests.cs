using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Reshape.Tests.Command;

/// <summary>The main jobs on real payloads, against the same jobs written with System.Text.Json.</summary>
public sealed class RealDataTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Senders_are_grouped_by_repository()
    {
        var expected = Records("webhooks.jsonl")
            .Where(hook => (string)hook["action"] == "created")
            .GroupBy(hook => (string)hook["repository"]?["full_name"], hook => (string)hook["sender"]?["login"])
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .Select(group => new JsonObject
            {
                ["key"] = group.Key,
                ["value"] = new JsonArray([.. group.Distinct().Select(login => (JsonNode)login)]),
            });
        AssertPrints(
            expected,
            "filter(.action == \"created\") | group(.repository.full_name, .sender.login) | update(.value, uniq()) | sort(.key)",
            "webhooks.jsonl"
        );
    }

    [Fact]
    public void Every_webhook_is_edited_and_nothing_else_changes()
    {
        var expected = Records("webhooks.jsonl");
        foreach (var hook in expected)
        {
            hook.AsObject().Remove("sender");
            hook["repository"]?.AsObject().Remove("owner");
            hook["seen"] = true;
        }
        AssertPrints(expected, "omit(.sender, .repository.owner) | set(.seen, true)", "webhooks.jsonl");
        Assert.Equal(_scratch.Read("webhooks.jsonl"), _scratch.Run("update(..*, .)", "webhooks.jsonl").Output);
    }

    [Fact]
    public void Flights_are_summarized()
    {
        var expected = Records("flights.jsonl")
            .Where(flight => (int)flight["distance"] > 500)
            .GroupBy(flight => (string)flight["origin"], flight => (int)flight["delay"])
            .OrderByDescending(group => group.Average())
            .Select(group => new JsonObject
            {
                ["origin"] = group.Key,
                ["delay"] = group.Average(),
                ["n"] = group.Count(),
            });
        AssertPrints(
            expected,
            "filter(.distance > 500) | summarize({origin}, {delay: avg(.delay), n: count()}) | sort(desc(.delay))",
            "flights.jsonl"
        );
    }

    private JsonNode[] Records(string name)
    {
        using (
            var packed = new GZipStream(File.OpenRead(Repository.Shared($"data/{name}.gz")), CompressionMode.Decompress)
        )
        using (var plain = File.Create(_scratch.PathOf(name)))
            packed.CopyTo(plain);
        return [.. File.ReadLines(_scratch.PathOf(name)).Select(line => JsonNode.Parse(line))];
    }

    private void AssertPrints(IEnumerable<JsonNode> expected, string program, string file)
    {
        var printed = _scratch.Run(program, file).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.InRange(printed.Length, 3, int.MaxValue);
        Assert.Equal(
            expected.Select(node => node.ToJsonString()),
            printed.Select(line => JsonNode.Parse(line).ToJsonString())
        );
    }
}
