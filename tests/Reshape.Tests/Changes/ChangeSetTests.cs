using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.Tests.Changes;

public partial class ChangeSetTests
{
    [Fact]
    public void Applying_the_changes_gives_the_other_value_if_both_are_pruned() =>
        ValuePairs.Check(
            (a, b) =>
            {
                (a, b) = (
                    a.Transform("type() == 'array' || type() == 'object' ? prune() : ."),
                    b.Transform("type() == 'array' || type() == 'object' ? prune() : .")
                );
                var changes = a.Changes(b);
                Assert.Equal(b, a.ApplyChanges(changes));
                Assert.Equal(b, a.ApplyChanges(ChangeSet.Parse(changes.ToString())));
                Assert.Equal(a == b, changes.IsEmpty);
            }
        );

    [Fact]
    public void Applying_the_changes_gives_the_other_value_but_for_what_is_null_or_empty() =>
        ValuePairs.Check(
            (a, b) =>
                Assert.Equal(
                    Value.Array([b]).Transform("prune()"),
                    Value.Array([a.ApplyChanges(a.Changes(b))]).Transform("prune()")
                )
        );

    [Theory]
    [InlineData("""{"a":null,"b":{"c":[]}}""", """{"d":{}}""", "{}")]
    [InlineData("""{"a":1,"b":{"c":1}}""", """{"a":[],"b":{"c":null}}""", """{"a":null,"b":null}""")]
    [InlineData("{}", """{"a.b":{"0":[1],"*":2}}""", """{"[\"a.b\"].0[0]":1,"[\"a.b\"][\"*\"]":2}""")]
    [InlineData("{}", "[1]", """{"":[1]}""")]
    public void Changes_are_listed_by_leaf(string a, string b, string changes) =>
        Assert.Equal(changes, Value.Parse(a).Changes(Value.Parse(b)).ToString());

    [Theory]
    [InlineData("[1,2,3]", """{"[0]":null,"[1]":9,"[-1]":null}""", "[9]")]
    [InlineData("""[{"x":1},2]""", """{"[0].x":null,"[0].y":1}""", """[{"y":1},2]""")]
    [InlineData("""{"a":{"b":{"c":1}},"e":{}}""", """{"a.b.c":null,"e.x":null}""", """{"e":{}}""")]
    [InlineData("""{"a":{"b":{"c":1},"k":1}}""", """{"a":{"b":{"d":2}}}""", """{"a":{"b":{"d":2},"k":1}}""")]
    [InlineData("""{"a":1}""", """{"a":null}""", "{}")]
    [InlineData("""{"a":null}""", """{"a[1]":1,"b.1":1}""", """{"a":[null,1],"b":{"1":1}}""")]
    [InlineData("null", """{"a":1}""", """{"a":1}""")]
    public void Entries_apply_to_the_value_as_it_was(string value, string changes, string result) =>
        Assert.Equal(result, Value.Parse(value).ApplyChanges(ChangeSet.Parse(changes)).ToJson());

    [Fact]
    public void A_set_that_changes_nothing_gives_the_same_instance()
    {
        var value = Value.Parse("""{"a":{"b":[1]},"n":5}""");
        Assert.True(
            value
                .ApplyChanges(ChangeSet.Parse("""{"a.b":[1],"a.b[0]":1,"a":{},"x.y":null,"n.y":null}"""))
                .IsSameAs(value)
        );
    }

    [Theory]
    [InlineData("a[?error('ran')]")]
    [InlineData("a[.k]")]
    [InlineData("a.*")]
    [InlineData("a[0:1]")]
    [InlineData("..a")]
    [InlineData("a.")]
    [InlineData("a[/x/]")]
    [InlineData("a[")]
    public void A_path_may_hold_only_keys_and_indexes(string path) =>
        Assert.StartsWith(
            $"the change set cannot have the path \"{path}\"",
            Assert.Throws<ReshapeDataException>(() => ChangeSet.From(Value.Object((path, 1)))).Message
        );

    [Theory]
    [InlineData("n.x", "the change to n.x does not fit the number 5, at n")]
    [InlineData("rows.v", "the change to rows.v does not fit an array, at rows")]
    [InlineData("rows[-2]", "the change to rows[-2] does not fit an array of length 1, at rows")]
    public void A_path_that_does_not_fit_is_an_error(string path, string message) =>
        Assert.Equal(
            message,
            Assert
                .Throws<ReshapeDataException>(() =>
                    Value.Parse("""{"n":5,"rows":[{"v":1}]}""").ApplyChanges(ChangeSet.From(Value.Object((path, 1))))
                )
                .Message
        );

    [Fact]
    public void The_padding_limit_is_for_the_whole_set()
    {
        var changes = ChangeSet.Parse("""{"a[60]":1,"b[60]":1}""");
        using (new Limits { MaxPadding = 100 }.Apply())
            Assert.Contains(
                "padding by 120",
                Assert.Throws<ReshapeDataException>(() => Value.EmptyObject.ApplyChanges(changes)).Message
            );
    }

    [Fact]
    public void It_serializes_as_the_flat_object()
    {
        const string Json = """{"Id":7,"Changes":{"db.port":2.50,"Db.Host":null}}""";
        var message = JsonSerializer.Deserialize<Message>(Json);
        Assert.Equal(Value.Null, message.Changes["Db.Host"]);
        Assert.Equal(Json, JsonSerializer.Serialize(message));
        Assert.Equal(message, JsonSerializer.Deserialize(Json, Generated.Default.Message));
        Assert.Equal(Json, JsonSerializer.Serialize(message, Generated.Default.Message));
    }

    [Theory]
    [InlineData("""{"a.*":1}""")]
    [InlineData("[1]")]
    public void The_serializer_reports_a_bad_set_as_bad_JSON(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<ChangeSet>(json));

    internal sealed record Message(int Id, ChangeSet Changes);

    [JsonSerializable(typeof(Message))]
    internal sealed partial class Generated : JsonSerializerContext;
}
