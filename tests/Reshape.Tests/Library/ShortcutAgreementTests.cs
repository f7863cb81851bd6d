using System.Text;
using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>
/// Parsing in place and the direct look-up in a <see cref="JsonNode"/> give what the plain ways give.
/// </summary>
public class ShortcutAgreementTests
{
    private const string Json = """{"a":{"b":null,"s":"x\né","n":1.50},"l":[{"a":1},[2,{"b":true}],"é"]}""";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_slice_of_a_buffer_parses_as_its_copy_does(bool strict)
    {
        var bytes = Encoding.UTF8.GetBytes($"\uFEFF /*c*/ {Json} 12[1,]");
        var original = bytes.ToArray();
        var parsed = new List<(Value InPlace, Value Copied)>();
        for (var start = 0; start <= bytes.Length; start++)
        {
            for (var end = start; end <= bytes.Length; end++)
            {
                var slice = bytes.AsMemory(start..end);
                Value copied = default,
                    inPlace = default;
                Assert.Equal(
                    Record.Exception(() => copied = Value.Parse(slice.Span, strict))?.Message,
                    Record.Exception(() => inPlace = Value.ParseInPlace(slice, strict))?.Message
                );
                parsed.Add((inPlace, copied));
            }
        }

        // They are opened only now, after the parser has been used again.
        Assert.All(parsed, pair =>
            Assert.Equal(pair.Copied.ToJson(indented: true), pair.InPlace.ToJson(indented: true))
        );
        Assert.Equal(original, bytes);
    }

    [Fact]
    public void A_value_points_into_the_memory_until_it_is_detached()
    {
        var bytes = """{"a":"x"}"""u8.ToArray();
        var value = Value.ParseInPlace(bytes);
        var detached = value.Detach();
        bytes[6] = (byte)'y';
        Is("{'a':'y'}", value);
        Is("{'a':'x'}", detached);
    }

    [Fact]
    public void Parsing_in_place_follows_the_limits_in_force()
    {
        var bytes = "[[[]]]"u8.ToArray();
        Is("[[[]]]", Value.ParseInPlace(bytes));
        using var limits = new Limits { MaxDepth = 2 }.Apply();
        Assert.Throws<ReshapeInputException>(() => Value.ParseInPlace(bytes));
    }

    [Theory]
    [InlineData(Json)]
    [InlineData("""{"a":{"b":1,"b":{"a":2}},"l":null}""")]
    public void Every_short_path_finds_in_a_node_what_it_finds_in_a_value(string json)
    {
        Step[] steps = ["a", "b", "l", "s", "n", 0, 1, -1, 5, -5];
        var paths = from first in steps from second in steps from third in steps select new[] { first, second, third };
        var (node, value) = (JsonNode.Parse(json), Value.Parse(json));
        foreach (
            var path in paths
                .SelectMany(all => new[] { KeyPath.Of(all[0]), KeyPath.Of(all[0], all[1]), KeyPath.Of(all) })
                .Distinct()
        )
        {
            var expected = value.Get(path);
            Assert.Equal(expected.IsMissing ? Value.Null : expected, Value.From(node.GetAt(path)));
            Assert.Equal(value.Has(path), node.HasAt(path));
            if (expected.Kind is not (ValueKind.Array or ValueKind.Object))
                Assert.Equal(value.Get<Value>(path, "none"), node.GetAt<Value>(path, "none"));
        }
    }
}
