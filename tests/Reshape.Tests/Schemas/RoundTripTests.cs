namespace Reshape.Tests.Schemas;

public class RoundTripTests
{
    [Fact]
    public void Denormalize_undoes_normalize_on_random_data()
    {
        var relations = new Relations()
            .One("users", "boss", "users")
            .One("users", "firm", "firms")
            .Many("users", "likes", "users")
            .IdKey("firms", "code");
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var firms = Enumerable
                .Range(0, 3)
                .Select(i => Value.Object(("size", random.NextDouble()), ("code", $"f{i}")))
                .ToList();
            var users = new List<Value>();
            for (var id = 0; id < 8; id++)
                users.Add(
                    Value.Object(
                        ("likes", Some(users, 3)),
                        ("id", id % 2 == 0 ? id : (Value)$"{id - 1}"),
                        ("boss", Maybe(users)),
                        ("firm", Maybe(firms))
                    )
                );
            var nested = Value.Parse(Some(users, 6).ToJson());

            var tables = relations.Normalize(nested, "users");

            Assert.Equal(
                nested.ToJson(),
                relations.Denormalize(tables, "users", Value.Array(nested.Select(user => user["id"]))).ToJson()
            );
            Assert.All(tables["users"], row =>
                Assert.DoesNotContain(row["likes"].Append(row["boss"]).Append(row["firm"]), held =>
                    held.Kind == ValueKind.Object
                )
            );

            Value Maybe(List<Value> pool) =>
                random.Next(4) switch
                {
                    0 => Value.Missing,
                    1 => Value.Null,
                    _ => pool.Count == 0 ? Value.Null : pool[random.Next(pool.Count)],
                };
            Value Some(List<Value> pool, int most) =>
                Value.Array(
                    Enumerable
                        .Range(0, pool.Count == 0 ? 0 : random.Next(most))
                        .Select(_ => pool[random.Next(pool.Count)])
                );
        }
    }

    [Fact]
    public void Sharing_gives_what_building_every_reference_anew_gives_on_random_graphs()
    {
        var relations = new Relations().Many("nodes", "to", "nodes");
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var count = random.Next(1, 9);
            var edges = Enumerable
                .Range(0, count)
                .Select(_ => Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(count + 1)).ToArray())
                .ToArray();
            var rows = Value.Array(
                edges.Select((to, id) => Value.Object(("id", id), ("to", Value.Array(to.Select(next => (Value)next)))))
            );

            var nested = relations.Denormalize(Value.Object(("nodes", rows)), "nodes");

            Assert.Equal(Value.Array(Enumerable.Range(0, count).Select(id => Plain(id, []))).ToJson(), nested.ToJson());
            Assert.Equal(rows, Value.Array(relations.Normalize(nested, "nodes")["nodes"].OrderBy(row => row["id"])));

            Value Plain(int id, int[] above) =>
                id == count || above.Contains(id)
                    ? id
                    : Value.Object(
                        ("id", id),
                        ("to", Value.Array(edges[id].Select(next => Plain(next, [.. above, id]))))
                    );
        }
    }
}
