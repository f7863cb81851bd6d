using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using Newtonsoft.Json.Linq;
using Reshape.Objects;

namespace Reshape.Tests.Objects;

/// <summary>Collections keep their comparers and their items, and can still find them.</summary>
public class ObjectCollectionTests
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    [Fact]
    public void A_replaced_set_or_dictionary_keeps_its_comparer()
    {
        ICollection<string>[] sets =
        [
            Replaced(new HashSet<string>(AnyCase), """["a"]"""),
            Replaced<ISet<string>>(new SortedSet<string>(AnyCase), """["a"]"""),
            Replaced(ImmutableHashSet.Create<string>(AnyCase), """["a"]"""),
        ];
        Assert.Equal([true, true, true], sets.Select(set => set.Contains("A")));

        var counts = new Dictionary<string, int>(AnyCase) { ["b"] = 2 };
        IReadOnlyDictionary<string, int>[] replaced =
        [
            Replaced(counts, """{"a":1}"""),
            Replaced(counts.ToImmutableDictionary(AnyCase), """{"a":1}"""),
            Replaced<IReadOnlyDictionary<string, int>>(counts.ToFrozenDictionary(AnyCase), """{"a":1}"""),
            counts.WithAt("", Value.Parse("""{"a":1}""")),
            Replaced<Labels>(null, """{"counts":{"a":1}}""").Counts,
        ];
        Assert.All(replaced, map => Assert.Equal((1, 1), (map.Count, map.GetValueOrDefault("A"))));

        static T Replaced<T>(T old, string json)
        {
            var holder = new Holder<T> { Held = old };
            holder.SetAt("held", Value.Parse(json));
            return holder.Held;
        }
    }

    [Fact]
    public void An_edit_that_would_drop_an_object_from_a_set_is_refused()
    {
        Entity[] entities = [new() { Id = 1 }, new() { Id = 2 }];
        var holder = new Holder<HashSet<Entity>> { Held = [.. entities] };
        Assert.Equal("Held", Assert.Throws<ReshapeDataException>(() => holder.SetAt("held[0].id", 2)).Path);
        Assert.Equal("Held", Assert.Throws<ReshapeDataException>(() => holder.WithAt("held[0].id", 2)).Path);
        Assert.Equal([1, 2], holder.Held.Select(entity => entity.Id));
        Assert.True(entities.All(holder.Held.Contains));
    }

    [Fact]
    public void A_set_that_is_read_only_still_finds_an_edited_item()
    {
        var entity = new Entity { Id = 1 };
        var shown = new Holder<IReadOnlySet<Entity>> { Held = new HashSet<Entity> { entity } };
        shown.SetAt("held[0].id", 2);
        Assert.True(shown.Held.Contains(entity));

        var frozen = new Holder<ImmutableHashSet<Entity>> { Held = [entity] };
        Assert.Throws<ReshapeDataException>(() => frozen.SetAt("held[0].id", 3));
        Assert.Equal(2, entity.Id);
    }

    [Fact]
    public void A_keyed_collection_finds_an_item_by_its_new_key()
    {
        var entities = new ById
        {
            new() { Id = 1 },
            new() { Id = 2 },
        };
        entities.SetAt("[0].id", 3);
        Assert.Throws<ReshapeDataException>(() => entities.SetAt("[0].id", 2));
        Assert.Equal((false, true, true), (entities.Contains(1), entities.Contains(2), entities.Contains(3)));
        Assert.Equal([3, 2], entities.Select(entity => entity.Id));
    }

    [Fact]
    public void A_misspelt_member_in_the_filter_of_an_edit_is_an_error()
    {
        var order = Order.Sample();
        Action[] edits =
        [
            () => order.RemoveAt("lines[?!.qyt]"),
            () => order.SetAt("lines[?.qyt != 2].price", 0),
            () => order.UpdateAt("lines[?.qyt == null].price", _ => 0),
            () => order.RemoveAt(KeyPath.FromJsonPath("$.lines[?!@.qyt]")),
        ];
        Assert.All(edits, edit => Assert.Contains("Qty", Assert.Throws<ReshapeDataException>(edit).Hint));
        Assert.Equal(Json.Of(Order.Sample()), Json.Of(order));

        List<object> mixed = [new Customer(), new Line { Qty = 1 }];
        mixed.RemoveAt("[?!.qty]");
        Assert.IsType<Line>(Assert.Single(mixed));
    }

    [Fact]
    public void What_cannot_be_edited_in_part_can_be_set_whole()
    {
        var queue = new Holder<Queue<int>> { Held = new([1, 2]) };
        Assert.Throws<ReshapeDataException>(() => queue.SetAt("held[0]", 3));
        queue.SetAt("held", Value.Parse("[3]"));
        Assert.Equal([3], queue.Held);

        var square = Value.Parse("""{"$type":"square"}""");
        var figure = new Holder<Figure> { Held = new Circle() };
        Assert.Throws<ReshapeDataException>(() => figure.ApplyMergePatch(Value.Object(("held", square))));
        figure.SetAt("held", square);
        Assert.IsType<Square>(figure.Held);

        var token = new Holder<JObject> { Held = [] };
        Assert.Throws<ReshapeDataException>(() => token.SetAt("held.a", 1));
        token.SetAt("held", (object)JObject.Parse("{a:1}"));
        Assert.Equal(1, token.GetAt<int>("held.a"));

        var untyped = new Holder<object>();
        untyped.MergeFrom(new Holder<object> { Held = token.Held });
        Assert.Equal(1, untyped.GetAt<int>("held.a"));
    }

    private sealed record Entity
    {
        public int Id { get; set; }
    }

    private sealed class ById : KeyedCollection<int, Entity>
    {
        protected override int GetKeyForItem(Entity item) => item.Id;
    }

    private sealed class Labels
    {
        public Dictionary<string, int> Counts { get; set; } = new(AnyCase);
    }
}
