using System.Text.Json;
using System.Text.Json.Serialization;
using Reshape.Objects;
using static Reshape.Tests.Objects.Json;

namespace Reshape.Tests.Objects;

/// <summary>Edits keep what JSON does not show: instances, hidden members, types and the order of setters.</summary>
public class ObjectIdentityTests
{
    [Theory]
    [InlineData("reverse() | map(.qty += 10)", "13c 12b 11a")]
    [InlineData("filter(.qty > 1) | map(.qty += 10)", "12b 13c")]
    [InlineData(".[0].qty = 9 | push({qty: 4})", "9a 2b 3c 4")]
    [InlineData(".[0].qty = 9 | sort(.qty)", "2b 3c 9a")]
    [InlineData("push(.[0])", "1a 2b 3c 1")]
    [InlineData(".[1] = {qty: .[1].qty, price: 7}", "1a 2b 3c")]
    public void Hidden_members_follow_their_items(string program, string expected)
    {
        var lines = Lines();
        lines.UpdateAt("", all => all.Transform(program));
        Assert.Equal(expected, Show(lines));
    }

    [Fact]
    public void Items_that_are_built_anew_are_refused_only_if_they_hide_something()
    {
        var lines = Lines();
        var error = Assert.Throws<ReshapeDataException>(() =>
            lines.UpdateAt("", all => all.Transform("reverse() | map({qty: .qty})"))
        );
        Assert.Contains("hidden members", error.Message, StringComparison.Ordinal);
        Assert.Throws<ReshapeDataException>(() => lines.UpdateAt("", all => all.Transform(".[1] = {qty: 7}")));
        Assert.Equal("1a 2b 3c", Show(lines));

        List<Address> places = [new("a"), new("b")];
        places.UpdateAt("", all => all.Transform("reverse() | map({city: .city, zip: .zip})"));
        Assert.Equal([new("b"), new Address("a")], places);
    }

    [Fact]
    public void Objects_follow_their_copies_to_other_keys_and_lists()
    {
        var byKey = Lines().ToDictionary(line => line.Note);
        byKey.UpdateAt("", all => Value.Object(("a", all["b"]), ("b", all["a"].Set("qty", 5)), ("d", all["c"])));
        Assert.Equal("2b 5a 3c", Show([byKey["a"], byKey["b"], byKey["d"]]));

        var board = new { Todo = Lines(), Done = new List<Line>() };
        board.UpdateAt("", all => all.Set("done[0]", all["todo"][1].Set("qty", 0)).Remove("todo[1]"));
        Assert.Equal(("1a 3c", "0b"), (Show(board.Todo), Show(board.Done)));
    }

    [Fact]
    public void Steps_and_later_operations_find_members_in_any_case()
    {
        var lines = Lines();
        lines.RemoveAt(KeyPath.Of(Step.Where(line => line["qty"] != 2)));
        Assert.Equal("2b", Show(lines));
        lines.ApplyPatch(Parse("[{'op':'copy','from':'/0','path':'/-'},{'op':'replace','path':'/1/qty','value':5}]"));
        Assert.Equal("2b 5", Show(lines));
    }

    [Theory]
    [InlineData("{'op':'add','path':'/a/-','value':{'qty':4}},{'op':'add','path':'/b/-','value':{'qty':5}}")]
    [InlineData("{'op':'remove','path':'/a/0'},{'op':'replace','path':'/b/0/qty','value':5}")]
    [InlineData("{'op':'replace','path':'/a/0/qty','value':4},{'op':'replace','path':'/b/0/qty','value':5}")]
    [InlineData("{'op':'replace','path':'/a/0/qty','value':4},{'op':'replace','path':'/b/0/qty','value':1}")]
    [InlineData("{'op':'replace','path':'/a/0/qty','value':4},{'op':'test','path':'/b/0/qty','value':1}")]
    public void Two_paths_to_one_object_must_agree(string operations)
    {
        var lines = Lines();
        var both = new { A = lines, B = lines };
        var error = Assert.Throws<ReshapeDataException>(() => both.ApplyPatch(Parse($"[{operations}]")));
        Assert.Matches(@"same .* as A.*, at B", error.Message);
        Assert.Equal("1a 2b 3c", Show(lines));
    }

    [Fact]
    public void An_edit_that_two_paths_agree_on_is_made_once()
    {
        var lines = Lines();
        var both = new { A = lines, B = lines };
        both.RemoveAt("[*][0]");
        both.UpdateAt("[*].qty", qty => qty.AsInt32() * 2);
        both.ApplyPatch(
            Parse("[{'op':'replace','path':'/a/0/qty','value':1},{'op':'replace','path':'/b/0/price','value':5}]")
        );
        Assert.Equal(("1b 6c", 5), (Show(lines), lines[0].Price));

        var counts = new Dictionary<string, int>();
        var twice = new { A = counts, B = counts };
        Assert.Throws<ReshapeDataException>(() => twice.ApplyMergePatch(Parse("{'a':{'k':1},'b':{'k':2}}")));
        twice.SetAt("[*].k", 3);
        Assert.Equal(3, counts["k"]);
    }

    [Fact]
    public void Setters_run_in_the_order_of_the_patch()
    {
        var bounds = new Bounds();
        bounds.ApplyMergePatch(Parse("{'max':20,'min':15}"));
        bounds.ApplyPatch(
            Parse("[{'op':'replace','path':'/max','value':40},{'op':'replace','path':'/min','value':30}]")
        );
        Assert.Equal((30, 40), (bounds.Min, bounds.Max));
    }

    [Fact]
    public void An_edit_of_the_items_of_a_query_is_kept()
    {
        var holder = new Holder<IEnumerable<Line>> { Held = Enumerable.Range(1, 2).Select(n => new Line { Qty = n }) };
        holder.SetAt("held[1].qty", 7);
        Assert.Equal("1 7", Show(holder.Held));
    }

    [Fact]
    public void Members_of_no_declared_type_keep_the_types_of_their_values()
    {
        var day = new DateTime(2020, 1, 2);
        var bag = new Dictionary<string, object>
        {
            ["n"] = 1,
            ["half"] = 1,
            ["m"] = 1.5m,
            ["e"] = JsonElement.Parse("""{"a":1.50}"""),
        };
        bag.UpdateAt("[\"n\", \"m\"]", n => n.AsDecimal() * 2);
        bag.UpdateAt("half", _ => 0.5);
        bag.SetAt("e.b", 2);
        bag.MergeFrom(new Dictionary<string, object> { ["day"] = day, ["k"] = 3 });
        Assert.Equal<object>([2, 3.0m, 0.5, day, 3], [bag["n"], bag["m"], bag["half"], bag["day"], bag["k"]]);
        Assert.Equal("""{"a":1.50,"b":2}""", ((JsonElement)bag["e"]).GetRawText());

        var unset = new Holder<JsonElement>();
        unset.SetAt("held.a", 1);
        Assert.Equal("""{"a":1}""", unset.Held.GetRawText());
    }

    [Fact]
    public void A_merge_loses_no_read_only_member_and_turns_no_stack_over()
    {
        var accounts = new Holder<List<Account>> { Held = [] };
        var error = Assert.Throws<ReshapeDataException>(() =>
            accounts.MergeFrom(new Holder<List<Account>> { Held = [new(5)] })
        );
        Assert.Equal("Held[0].Id", error.Path);

        var one = new Holder<Account> { Held = new(1) };
        one.MergeFrom(new Holder<Account> { Held = new(2) { Name = "Bo" } });
        Assert.Equal((1, "Bo"), (one.Held.Id, one.Held.Name));

        var stack = new Holder<Stack<int>>();
        stack.MergeFrom(new Holder<Stack<int>> { Held = new([1, 2, 3]) });
        Assert.Equal(3, stack.Held.Peek());
    }

    [Fact]
    public void A_copy_keeps_the_fields_of_a_list_and_tells_no_subscriber()
    {
        var page = new Page { Number = 3 };
        page.Add(1);
        Assert.Equal(3, page.WithAt("[0]", 2).Number);

        var bounds = new Bounds();
        var calls = 0;
        bounds.Changed += () => calls++;
        Assert.Equal((5, 0), (bounds.WithAt("min", 5).Min, calls));
        bounds.SetAt("min", 5);
        Assert.Equal(1, calls);
    }

    private static List<Line> Lines() => [.. "abc".Select((note, i) => new Line { Qty = i + 1, Note = $"{note}" })];

    private static string Show(IEnumerable<Line> lines) =>
        string.Join(' ', lines.Select(line => $"{line.Qty}{line.Note}"));

    private sealed class Page : List<int>
    {
        public int Number { get; set; }
    }

    private sealed class Account(int id)
    {
        [JsonConstructor]
        public Account()
            : this(0) { }

        public int Id { get; } = id;
        public string Name { get; set; }
    }

    private sealed class Bounds
    {
        public event Action Changed;

        public int Min
        {
            get;
            set
            {
                ArgumentOutOfRangeException.ThrowIfGreaterThan(value, Max);
                field = value;
                Changed?.Invoke();
            }
        }

        public int Max { get; set; } = 10;
    }
}
