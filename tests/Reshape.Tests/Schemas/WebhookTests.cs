using System.IO.Compression;

namespace Reshape.Tests.Schemas;

/// <summary>
/// Real events. They are examples gathered over years, so one id comes with different fields, and even with different
/// values.
/// </summary>
public class WebhookTests
{
    private static readonly Relations GitHub = Relations.Parse(
        """{"events": {"$id": "n", "sender": "users", "repository": "repositories"}, "repositories": {"owner": "users"}}"""
    );

    [Fact]
    public void Users_and_repositories_normalize_and_come_back()
    {
        var events = ReadEvents();
        var users = events.SelectMany(e => new[] { e["sender"], e["repository"]["owner"] });
        var (userById, repositoryById) = (FirstSights(users), FirstSights(events.Select(e => e["repository"])));

        var tables = Value.Parse(GitHub.Normalize(events, "events").ToJson());

        Assert.Equal(Value.Array(userById.Values), tables["users"]);
        Assert.Equal(repositoryById.Keys, tables["repositories"].Select(row => row["id"]));
        Assert.InRange(userById.Count, 10, events.Count);
        var expected = events.Select(e =>
            e.Update("sender", user => Whole(userById, user))
                .Update("repository", repository =>
                    Whole(repositoryById, repository).Update("owner", user => Whole(userById, user))
                )
        );
        var back = GitHub.Denormalize(tables, "events");
        Assert.Equal(Value.Array(expected).ToJson(), back.ToJson());
        Assert.Equal(back.ToJson(), GitHub.Denormalize(GitHub.Normalize(back, "events"), "events").ToJson());
    }

    [Fact]
    public void An_event_by_itself_comes_back_exactly_if_it_agrees_with_itself()
    {
        var consistent = ReadEvents()
            .Where(e =>
                e["sender"]["id"] != e["repository"]["owner"]["id"]
                || e["sender"].ToJson() == e["repository"]["owner"].ToJson()
            )
            .ToList();
        Assert.True(consistent.Count > 250);
        Assert.All(consistent, e =>
            Assert.Equal(e.ToJson(), GitHub.Denormalize(GitHub.Normalize(e, "events"), "events")[0].ToJson())
        );
    }

    private static Value Whole(OrderedDictionary<Value, Value> byId, Value entity) =>
        entity.Kind == ValueKind.Object ? byId[entity["id"]] : entity;

    private static OrderedDictionary<Value, Value> FirstSights(IEnumerable<Value> entities) =>
        new(
            entities
                .Where(entity => entity.Kind == ValueKind.Object)
                .GroupBy(
                    entity => entity["id"],
                    (id, sights) =>
                        KeyValuePair.Create(
                            id,
                            Value.Object(sights.SelectMany(sight => sight.Entries).DistinctBy(entry => entry.Key))
                        )
                )
        );

    private static Value ReadEvents()
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(Repository.Shared("data/webhooks.jsonl.gz")), CompressionMode.Decompress)
        );
        return Value.Array(
            reader
                .ReadToEnd()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select((line, n) => Value.Parse(line).Set("n", n))
        );
    }
}
