namespace Reshape.Tests.Changes;

public class DiffTests
{
    private static readonly DiffOptions ById = new() { By = "id" };

    [Fact]
    public void Patching_with_a_diff_gives_the_other_value() =>
        ValuePairs.Check(
            (a, b) =>
            {
                Assert.Equal(b, a.Patch(a.Diff(b)));
                Assert.Equal(b, a.Patch(a.Diff(b, ById)));
                Assert.Equal(a == b, a.Diff(b).Count == 0);
                Assert.Equal(a == b, a.Diff(b, ById).Count == 0);
            }
        );

    [Fact]
    public void Each_difference_names_the_places_of_its_values() =>
        ValuePairs.Check(
            (a, b) =>
            {
                foreach (var difference in a.Differences(b, ById))
                {
                    if (difference.Kind != DifferenceKind.Added)
                        Assert.Equal(difference.OldValue, a.Get(difference.OldPath));
                    if (difference.Kind != DifferenceKind.Removed)
                        Assert.Equal(difference.NewValue, b.Get(difference.Path));
                }
            }
        );

    [Theory]
    [InlineData("""{"x":1,"y":[1e2]}""", """{"y":[100],"x":1.0}""", "")]
    [InlineData("1", "\"1\"", "~ .: 1 -> \"1\"")]
    [InlineData("""{"a":null}""", """{"b":{}}""", "- a: null|+ b: {}")]
    [InlineData("[1,2,3,4,5]", "[2,3,5]", "- [0]: 1|- [3]: 4")]
    [InlineData("[5,0,0,0,7]", "[0,0,0,0,8]", "~ [0]: 5 -> 0|~ [4]: 7 -> 8")]
    [InlineData("""[{"n":"a","v":1}]""", """[{"n":"new"},{"n":"a","v":2}]""", """+ [0]: {"n":"new"}|~ [1].v: 1 -> 2""")]
    [InlineData("""{"a.b":{"\u001b":"\u009b"}}""", """{"a.b":{"\u001b":2}}""", """~ ["a.b"].\u001b: "\u009b" -> 2""")]
    public void Differences_read_as_lines(string a, string b, string lines) =>
        Assert.Equal(lines, string.Join('|', Value.Parse(a).Differences(Value.Parse(b))));

    [Fact]
    public void A_long_string_is_shown_whole_and_a_long_container_is_cut()
    {
        var text = new string('x', 500);
        Assert.EndsWith($"{text}b\"", ((Value)(text + "a")).Differences(text + "b")[0].ToString());
        Assert.EndsWith("x…", Value.Null.Differences([text])[0].ToString());
    }

    [Fact]
    public void Pointers_are_escaped() =>
        Assert.Equal(
            """[{"op":"add","path":"/~0~1","value":1}]""",
            Value.EmptyObject.Diff(Value.Object(("~/", 1))).ToJson()
        );

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(400)]
    [InlineData(3000)]
    public void Each_insertion_or_removal_in_a_long_array_is_one_operation(int edits)
    {
        var a = Value.Array(Enumerable.Range(0, 20_000).Select(i => (Value)i));
        var b = Value.Array(
            Enumerable
                .Range(0, 20_000)
                .SelectMany(i =>
                    i >= edits * 6
                        ? [i]
                        : (i % 6) switch
                        {
                            1 => [],
                            4 => [-i, i],
                            _ => new Value[] { i },
                        }
                )
        );
        Assert.Equal(2 * edits, a.Diff(b).Count);
        Assert.Equal(b, a.Patch(a.Diff(b)));
    }

    [Fact]
    public void Insertions_among_repeated_values_are_one_operation_each()
    {
        var random = new ValuePairs(1);
        List<Value> items = [.. Enumerable.Range(0, 5000).Select(_ => (Value)random.Next(3))];
        var a = Value.Array(items);
        for (var i = 0; i < 100; i++)
            items.Insert(random.Next(items.Count), random.Next(3));
        Assert.Equal(100, a.Diff(Value.Array(items)).Count);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(1000)]
    [InlineData(int.MaxValue)]
    public void Large_unrelated_arrays_take_no_more_operations_than_items(int distinct)
    {
        var random = new ValuePairs(2);
        Value Make(int count) => Value.Array(Enumerable.Range(0, count).Select(_ => (Value)random.Next(distinct)));
        Value a = Make(50_000),
            b = Make(50_500),
            patch = a.Diff(b);
        Assert.InRange(patch.Count, 500, b.Count);
        Assert.Equal(b, a.Patch(patch));
    }

    [Fact]
    public void A_key_turns_a_reordering_into_a_move() =>
        Assert.Equal(
            """[{"op":"move","from":"/0","path":"/2"},{"op":"replace","path":"/2/v","value":2}]""",
            Value
                .Parse("""[{"id":1,"v":1},{"id":2},{"id":3}]""")
                .Diff(Value.Parse("""[{"id":2},{"id":3},{"id":1,"v":2}]"""), ById)
                .ToJson()
        );

    [Fact]
    public void Items_with_different_keys_are_different_items() =>
        Assert.Equal(
            ["remove", "add"],
            Value
                .Parse("""[{"id":1,"v":1}]""")
                .Diff(Value.Parse("""[{"id":2,"v":1}]"""), ById)
                .Select(operation => operation["op"].AsString())
        );

    [Fact]
    public void An_unchanged_record_moves_without_a_key() =>
        Assert.Equal(
            ["> [0]: moved from [3]", "~ [3].n: 3 -> 30"],
            Value
                .Parse("""[{"n":1},{"n":2},{"n":3},{"n":4}]""")
                .Differences(Value.Parse("""[{"n":4},{"n":1},{"n":2},{"n":30}]"""))
                .Select(line => line.ToString())
        );

    [Theory]
    [InlineData("id")]
    [InlineData("absent")]
    public void A_large_shuffle_is_all_moves(string by)
    {
        var random = new ValuePairs(3);
        var a = Value.Array(Enumerable.Range(0, 10_000).Select(i => Value.Object(("id", i))));
        var b = Value.Array(a.OrderBy(_ => random.Next(int.MaxValue)));
        var patch = a.Diff(b, new() { By = by });
        Assert.All(patch, operation => Assert.Equal("move", operation["op"].AsString()));
        Assert.Equal(b, a.Patch(patch));
    }

    [Fact]
    public void Shared_parts_are_not_opened()
    {
        var rows = string.Join(',', Enumerable.Range(0, 5000).Select(i => $$"""{"n":[{{i}}]}"""));
        var a = Value.Parse($$"""[{"v":0},{"rows":[{{rows}}]},{"v":0}]""");
        Value b = a.Set("[0].v", 1).Set("[2].v", 1),
            parsed = Value.Parse(b.ToJson());
        var before = GC.GetAllocatedBytesForCurrentThread();
        int[] counts = [a.Diff(b).Count, a.Diff(parsed).Count, a.Changes(b).Count, a.Reconcile(b).Conflicts.Count];
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
        Assert.Equal([2, 2, 2, 2], counts);
    }
}
