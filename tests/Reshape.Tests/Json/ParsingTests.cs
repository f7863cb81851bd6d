using System.Text;

namespace Reshape.Tests.Json;

public class ParsingTests
{
    [Fact]
    public void Text_comes_back_as_it_was_spelt_through_any_layout() =>
        RandomJson.Text.ForAll(text =>
        {
            var value = Value.Parse(text);
            Assert.Equal(text, value.ToJson());
            Assert.Equal(text, Value.Parse(value.ToJson(indented: true)).ToJson());
            Assert.Equal(text, value.Detach().ToJson());
        });

    [Fact]
    public void A_value_built_by_hand_equals_its_parsed_text_and_hashes_alike() =>
        RandomJson.Values.ForAll(value =>
        {
            var built = Rebuild(value);
            Assert.Equal(value, built);
            Assert.Equal(value.GetHashCode(), built.GetHashCode());
            Assert.Equal(0, value.CompareTo(built));
            Assert.Equal(built, Value.Parse(built.ToJson()));
        });

    [Theory]
    [InlineData("{\"a\": 1,\n \"b\": [1 2]}", 2, 10, "',' or ']'")]
    [InlineData("{'a': 1}", 1, 2, "double quotes")]
    [InlineData("[\"é\", NaN]", 1, 7, "no NaN")]
    [InlineData("{\"a\": \"C:\\dir\"}", 1, 11, "backslash")]
    [InlineData("[1,\r\n2,\r\n", 2, 3, "ends too early")]
    [InlineData("\"abc", 1, 5, "middle of a string")]
    [InlineData("1 2", 1, 3, "end of the input")]
    [InlineData("", 1, 1, "input ends")]
    public void Bad_text_is_refused_with_its_cause_and_place(string text, long line, long column, string words)
    {
        var error = Assert.Throws<ReshapeInputException>(() => Value.Parse(text));
        Assert.Equal((line, column), (error.Line.Value, error.Column.Value));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lone_surrogate_survives_reading_and_editing()
    {
        var value = Value.Parse("""{"\ud800":"a\udc00"}""");
        Assert.Equal("a\udc00", value["\ud800"].AsString());
        Assert.Equal("""{"\ud800":"a\udc00!"}""", Pipeline.Parse("mapValues(. + '!')").Run(value).ToJson());
    }

    [Fact]
    public void A_value_does_not_point_into_the_callers_bytes()
    {
        var bytes = Encoding.UTF8.GetBytes("""{"a":["text"]}""");
        var value = Value.Parse(bytes);
        Array.Fill(bytes, (byte)'x');
        Assert.Equal("text", value["a"][0].AsString());
    }

    [Fact]
    public void Threads_that_open_one_value_at_once_see_the_same_children()
    {
        for (var round = 0; round < 200; round++)
        {
            var value = Value.Parse("""{"a":{"b":[{"c":1}]}}""");
            var seen = new Value[4];
            Parallel.For(0, seen.Length, i => seen[i] = value["a"]["b"][0]);
            Assert.All(seen, child => Assert.True(child.IsSameAs(seen[0])));
        }
    }

    [Fact]
    public void A_value_is_sixteen_bytes_and_its_scalars_allocate_nothing()
    {
        static long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Value flag = true,
                whole = long.MaxValue,
                fraction = 0.5;
            return flag.IsTruthy && whole.IsTruthy && fraction.IsTruthy
                ? GC.GetAllocatedBytesForCurrentThread() - before
                : -1;
        }

        Allocated();
        Assert.Equal(0, Allocated());
        Assert.Equal(16, System.Runtime.CompilerServices.Unsafe.SizeOf<Value>());
    }

    private static Value Rebuild(Value value) =>
        value.Kind switch
        {
            ValueKind.String => value.AsString(),
            ValueKind.Array => Value.Array(value.Select(Rebuild)),
            ValueKind.Object => Value.Object(
                value.Entries.Reverse().Select(entry => KeyValuePair.Create(entry.Key, Rebuild(entry.Value)))
            ),
            _ => value,
        };
}
