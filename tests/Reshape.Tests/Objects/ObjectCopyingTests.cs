using System.Collections.Immutable;
using System.Drawing;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>What a merge, a patch or a callback moves or copies arrives as what it was.</summary>
public class ObjectCopyingTests
{
    private static readonly Guid Id = new("11111111-2222-3333-4444-555555555555");
    private static readonly DateTime Day = new(2020, 1, 2);

    [Fact]
    public void A_merge_takes_an_object_with_no_writable_member_whole()
    {
        AssertMerges(Money.Of(1), Money.Of(2));
        AssertMerges(Color.Red, Color.Blue);
        AssertMerges(new BigInteger(5), new BigInteger(7));
        AssertMerges(new Key(1), new Key(2));

        var key = new Key(1);
        key.MergeFrom(new Key(2));
        Assert.Equal(new Key(2), key);
        Assert.Throws<ReshapeDataException>(() => Money.Of(1).MergeFrom(Money.Of(2)));

        static void AssertMerges<T>(T old, T next)
        {
            var one = new Holder<T> { Held = old };
            one.MergeFrom(new Holder<T> { Held = next });
            var many = new Holder<List<T>> { Held = [old] };
            many.MergeFrom(new Holder<List<T>> { Held = [next] });
            many.ApplyPatch(Parse("[{'op':'copy','from':'/held/0','path':'/held/-'}]"));
            many.UpdateAt("held", all => all.Transform("push(.[0])"));
            Assert.Equal([next, next, next, next], [one.Held, .. many.Held]);
        }
    }

    [Fact]
    public void A_merge_copies_the_text_of_a_string_builder()
    {
        var source = new Holder<StringBuilder> { Held = new("new text") };
        var target = new Holder<StringBuilder> { Held = new("old") };
        target.MergeFrom(source);
        source.Held.Clear();
        Assert.Equal("new text", target.Held.ToString());
    }

    [Fact]
    public void A_merge_goes_inside_get_only_parts_and_pairs_items_by_a_read_only_key()
    {
        var (target, source) = (new Section(), new Section());
        target.Orders.Add(new() { Reference = "old" });
        source.Orders.Add(new() { Reference = "new" });
        target.MergeFrom(source, new() { By = "id" });
        Assert.Equal("new", Assert.Single(target.Orders).Reference);
    }

    [Theory]
    [InlineData("reverse()", "5 4 3 2 1 0")]
    [InlineData("filter(. != 2.5)", "0 2 3 4 5")]
    [InlineData("push(.[0]) | push(.[3])", "0 1 2 3 4 5 0 3")]
    public void Items_held_as_object_keep_their_types(string program, string places)
    {
        object[] items = [Id, 2.5m, Day, DayOfWeek.Monday, 1, ConsoleColor.DarkGreen];
        var expected = places.Split(' ').Select(place => items[int.Parse(place, CultureInfo.InvariantCulture)]);
        var list = items.ToList();
        var array = new Holder<object[]> { Held = [.. items] };
        list.UpdateAt("", all => all.Transform(program));
        array.UpdateAt("held", all => all.Transform(program));
        Assert.Equal(expected, list);
        Assert.Equal(expected, array.Held);
    }

    [Fact]
    public void Numbers_held_as_object_are_still_exact_in_a_callback()
    {
        List<object> numbers = [9_007_199_254_740_993L, 2, 1.5m];
        numbers.UpdateAt("", all => all.Transform("map(. * 3 + 1)"));
        Assert.Equal([27_021_597_764_222_980L, 7, 5.5m], numbers);
    }

    [Fact]
    public void Entries_held_as_object_keep_their_types_in_rows_that_move()
    {
        List<Dictionary<string, object>> rows = [new() { ["id"] = Id }, new() { ["id"] = DayOfWeek.Monday }];
        rows.UpdateAt("", all => all.Transform("reverse() | map({key: .id})"));
        Assert.Equal([DayOfWeek.Monday, Id], rows.Select(row => row["key"]));
    }

    [Fact]
    public void A_patch_moves_and_copies_what_is_held_as_object()
    {
        var bag = new Dictionary<string, object>
        {
            ["id"] = Id,
            ["list"] = new List<object> { Day, 2.5m },
            ["line"] = new Line { Qty = 1 },
        };
        bag.ApplyPatch(
            Parse(
                $$"""
                [{'op':'move','from':'/id','path':'/list/-'}, {'op':'copy','from':'/list','path':'/twin'},
                 {'op':'copy','from':'/twin/1','path':'/price'}, {'op':'remove','path':'/twin/0'},
                 {'op':'test','path':'/twin','value':[2.5,'{{Id}}']},
                 {'op':'copy','from':'/line','path':'/other'}, {'op':'replace','path':'/other/qty','value':2}]
                """
            )
        );
        Assert.Equal([Day, 2.5m, Id], (List<object>)bag["list"]);
        Assert.Equal([2.5m, Id], (List<object>)bag["twin"]);
        Assert.Equal(2.5m, bag["price"]);
        Assert.Equal((1, 2), (((Line)bag["line"]).Qty, ((Line)bag["other"]).Qty));
    }

    [Fact]
    public void A_merge_copies_what_is_held_as_object()
    {
        object[] items = [new byte[] { 1 }, new Uri("https://example.com/a"), Id, new[] { 2 }];
        var target = new Holder<List<object>>();
        target.MergeFrom(new Holder<List<object>> { Held = [.. items] });
        Assert.Equal(items.Select(item => item.GetType()), target.Held.Select(item => item.GetType()));
        Assert.Equal(items, target.Held);
        Assert.NotSame(items[0], target.Held[0]);
    }

    [Fact]
    public void What_a_converter_rounds_off_goes_with_its_item()
    {
        List<Reading> readings = [new() { N = 1, Level = 1.2 }, new() { N = 2, Level = 1.4 }];
        readings.UpdateAt("", all => all.Transform("reverse() | map({n: .n, level: .level})"));
        Assert.Equal([(2, 1.4), (1, 1.2)], readings.Select(reading => (reading.N, reading.Level)));
        Assert.Throws<ReshapeDataException>(() =>
            readings.UpdateAt("", all => Value.Parse(all.Transform("reverse()").ToJson()))
        );
    }

    [Fact]
    public void What_a_converter_hides_is_not_copied_to_where_it_would_show()
    {
        var reading = new Reading { Level = 1.2 };
        reading.ApplyPatch(Parse("[{'op':'copy','from':'/level','path':'/exact'}]"));
        Assert.Equal(1, reading.Exact);
    }

    [Fact]
    public void A_move_replaces_an_object_that_looks_the_same()
    {
        var lines = new Dictionary<string, Line>
        {
            ["a"] = new() { Note = "a" },
            ["b"] = new() { Note = "b" },
        };
        lines.ApplyPatch(Parse("[{'op':'move','from':'/a','path':'/b'}]"));
        Assert.Equal("a", lines["b"].Note);
    }

    [Fact]
    public void A_copy_keeps_its_subclass()
    {
        var source = new Holder<List<Line>> { Held = [new GiftLine { Qty = 1, Wish = "joy" }] };
        var (holder, order) = (new Holder<List<Line>>(), new Order());
        holder.MergeFrom(source);
        order.MergeFrom(new { Lines = source.Held });
        source.ApplyPatch(Parse("[{'op':'copy','from':'/held/0','path':'/held/-'}]"));
        source.UpdateAt("held", all => all.Transform("push(.[0] | .qty = 2)"));

        Line[] all = [.. holder.Held, .. order.Lines, .. source.Held];
        Assert.Equal([1, 1, 1, 1, 2], all.Select(line => line.Qty));
        Assert.All(all, line => Assert.Equal("joy", Assert.IsType<GiftLine>(line).Wish));
        Assert.Distinct(all, ReferenceEqualityComparer.Instance);

        var plain = new Holder<List<Dictionary<string, int>>>();
        plain.MergeFrom(source);
        Assert.Equal(1, plain.Held[0]["Qty"]);
    }

    [Fact]
    public void A_merge_takes_the_members_and_the_type_of_a_subclass()
    {
        var gift = new GiftLine { Wish = "old", Note = "hidden" };
        var (same, other) = (new Holder<Line> { Held = gift }, new Holder<Line> { Held = new() });
        var source = new Holder<Line>
        {
            Held = new GiftLine { Qty = 2, Wish = "new" },
        };
        same.MergeFrom(new { source.Held });
        other.MergeFrom(source);
        Assert.Same(gift, same.Held);
        Assert.Equal((2, "new", "hidden"), (gift.Qty, gift.Wish, gift.Note));
        Assert.Equal((2, "new"), (other.Held.Qty, Assert.IsType<GiftLine>(other.Held).Wish));

        List<Line> lines = [new() { Qty = 2 }, gift];
        lines.MergeFrom(
            new List<Line>
            {
                source.Held,
                new GiftLine { Qty = 2, Wish = "last" },
            },
            new() { By = "qty" }
        );
        Assert.Equal(["new", "last"], lines.Cast<GiftLine>().Select(line => line.Wish));
    }

    [Fact]
    public void An_immutable_dictionary_takes_a_value_that_only_compares_equal()
    {
        var links = ImmutableDictionary<string, Uri>.Empty.Add("k", new("https://example.com/#a"));
        Assert.Equal("#b", links.WithAt("k", "https://example.com/#b")["k"].Fragment);
    }

    [Fact]
    public void A_new_item_does_not_get_the_hidden_state_of_one_that_was_in_its_place()
    {
        List<Line> lines = [new() { Qty = 1, Note = "a" }, new() { Qty = 2, Note = "b" }];
        Assert.Throws<ReshapeDataException>(() =>
            lines.UpdateAt("", all => all.Transform("filter(.qty != 2) | push({qty: 8})"))
        );
        Assert.Equal([1, 2], lines.Select(line => line.Qty));
    }

    [Fact]
    public void A_copy_of_a_subclass_that_the_context_does_not_know_is_refused()
    {
        var order = new Order { Lines = { new GiftLine() } };
        var patch = Parse("[{'op':'copy','from':'/lines/0','path':'/lines/-'}]");
        var error = Assert.Throws<ReshapeDataException>(() => order.ApplyPatch(patch, ModelContracts.Default.Options));
        Assert.Contains("GiftLine", error.Reason);
        Assert.Single(order.Lines);
    }

    [Fact]
    public void A_patch_cannot_write_the_members_of_a_subclass_by_way_of_a_copy()
    {
        var order = new Order { Lines = { new GiftLine() } };
        var patch =
            "[{'op':'copy','from':'/lines/0','path':'/lines/-'},{'op':'add','path':'/lines/1/wish','value':'x'}]";
        Assert.Equal("Lines[1].wish", Assert.Throws<ReshapeDataException>(() => order.ApplyPatch(Parse(patch))).Path);
    }

    [Fact]
    public void A_typed_member_that_is_merged_into_a_place_of_any_type_keeps_its_type()
    {
        AssertKeeps(Id);
        AssertKeeps(Day);
        AssertKeeps(2.5m);
        AssertKeeps(DayOfWeek.Monday);
        AssertKeeps(new Uri("https://example.com/a"));
        AssertKeeps(new Line { Qty = 3 });
        AssertKeeps(new List<Guid> { Id });

        static void AssertKeeps<T>(T item)
        {
            var (one, bag) = (new Holder<object>(), new Dictionary<string, object>());
            var (nested, many) = (new Holder<Holder<object>>(), new Holder<List<object>>());
            one.MergeFrom(new Holder<T> { Held = item });
            bag.MergeFrom(new { Inner = new { item } });
            nested.MergeFrom(new { Held = new Holder<T> { Held = item } });
            many.MergeFrom(new Holder<T[]> { Held = [item] });
            object[] copies = [one.Held, bag.GetAt<object>("Inner.item"), nested.Held.Held, many.Held[0]];
            Assert.All(copies, copy => Assert.Equal(Json.Of(item), Json.Of(Assert.IsType<T>(copy))));
        }
    }

    private sealed record Money
    {
        private Money(int amount) => Amount = amount;

        public int Amount { get; }

        public static Money Of(int amount) => new(amount);
    }

    private readonly struct Key(int number)
    {
        public override string ToString() => $"#{number}";
    }

    private sealed class Section
    {
        public List<Order> Orders { get; } = [];
    }

    private sealed class GiftLine : Line
    {
        public string Wish { get; set; }
        public string Card => $"With {Wish}";
    }

    private sealed class Reading
    {
        public int N { get; set; }
        public double Exact { get; set; }

        [JsonConverter(typeof(Rounding))]
        public double Level { get; set; }
    }

    private sealed class Rounding : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(Math.Round(value));
    }
}
