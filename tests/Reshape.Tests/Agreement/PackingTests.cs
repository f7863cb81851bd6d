using System.Text;
using CsCheck;
using Reshape.Execution;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Tests.Agreement;

/// <summary>A stream sorts and groups by bytes. They must order and match just as the values do.</summary>
public class PackingTests
{
    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "0.0",
        "1e-400",
        "-1e-400",
        "2e-400",
        "0.5",
        "-0.5",
        "63",
        "64",
        "-64",
        "-65",
        "127",
        "128",
        "-129",
        "32768",
        "0.99999999999999999999",
        "1",
        "1.00000000000000000001",
        "-1.00000000000000000001",
        "1e15",
        "1000000000000000.5",
        "2305843009213693951",
        "2305843009213693952",
        "2305843009213693953",
        "-2305843009213693952",
        "-2305843009213693953",
        "9223372036854775807",
        "-9223372036854775808",
        "1e30",
        "1000000000000000000000000000001",
        "3e500",
        "4e500",
        "-3e500",
        "-4e500",
    ];

    private static readonly Gen<Value> Keys = Gen.OneOf(
        RandomJson.Values,
        Gen.OneOf(Numbers).Select(text => Value.Parse(text)),
        Gen.Long.Select(number => (Value)number),
        Gen.OneOf("2024-01-01T12:00:00Z", "2024-01-01T12:00:00.5Z", "2024-01-01T13:00:00+02:00").Select(Value.Date),
        Gen.Double[-1e6, 1e6].Select(number => (Value)number),
        Gen.OneOf("", "\0", "\u0001", "\u0002", "a", "a\0", "\ud800", "\uffff", "😀", "\udc00a")
            .Select(text => (Value)text)
    );

    [Fact]
    public void Keys_are_in_the_order_of_their_values() =>
        Gen.Select(Keys, Keys).ForAll(pair => AssertSameOrder(pair.Item1, pair.Item2), count: 3000);

    [Fact]
    public void Numbers_at_every_edge_are_in_order()
    {
        foreach (var a in Numbers)
        {
            foreach (var b in Numbers)
                AssertSameOrder(Value.Parse(a), Value.Parse(b));
        }
    }

    [Fact]
    public void A_packed_value_comes_back_as_it_was() =>
        Gen.Select(Keys, Keys)
            .ForAll(pair =>
            {
                var value = Value.Object(("a", pair.Item1), ("b", [pair.Item2]));
                var packer = new ValuePacker();
                var output = new ByteOutput(1);
                packer.Pack(output, value);

                var position = 0;
                Assert.Equal(value.ToJson(), packer.Unpack(output.Written.ToArray(), ref position).ToJson());
                Assert.Equal(output.Written.Length, position);
            });

    [Fact]
    public void A_distinct_key_comes_back_as_it_was_first_spelt() =>
        Keys.Array[1, 6]
            .ForAll(values =>
            {
                var keys = new PackedKeys(new KeyEncoder(isForSorting: false), keepsKeys: true);
                Value[] objects = [.. values.Select(value => Value.Object(("z", value), ("a", -129)))];
                Value[] all = [.. objects, .. objects.Select(key => Pipeline.Start.SortKeys().Run(key)), .. values];
                foreach (var key in all)
                    keys.NumberOf(key);

                Assert.Equal(
                    all.Distinct().Select(key => key.ToJson()),
                    Enumerable.Range(0, keys.Count).Select(number => keys[number].ToJson())
                );
            });

    [Theory]
    [InlineData("sort(.k, desc(.s), .x)")]
    [InlineData("sort(.g) | map(.n)")]
    [InlineData("summarize({n: .n % 9000, k}, {x: sum(.x), s: max(.s), one: first().n})")]
    [InlineData("map({n: .n % 9000, g}) | uniq()")]
    public void Tables_that_grow_and_sorts_on_threads_agree_with_the_plain_way(string program)
    {
        var records = SampleRecords.Make(new Random(1), 20_000, isFlat: true, extra: default);
        var ways = new Ways(
            program,
            string.Join('\n', records),
            DataFormat.JsonLines,
            DataFormat.JsonLines,
            ChunkBytes: 1 << 16
        );

        var plain = ways.Plain();

        Assert.Null(plain.Error);
        Assert.Equal(plain, ways.OnThreads());
    }

    [Fact]
    public void Short_integers_are_read_as_the_plain_parser_reads_them()
    {
        string[] digits = ["0", "1", "9", "00", "07", "10", "999", "1234567", "12345678", "", "x"];
        foreach (var text in digits.Concat(digits.Select(number => $"-{number}")))
        {
            foreach (var after in new byte[] { 0, (byte)'/', (byte)':', (byte)',', 0xB1, 0xFF })
            {
                var length = ShortIntegers.Read(
                    [.. Encoding.ASCII.GetBytes(text), after, .. "123456789"u8],
                    out var integer
                );
                var isShort =
                    long.TryParse(text, out var expected) && Math.Abs(expected) < 10_000_000 && $"{expected}" == text;
                Assert.Equal(isShort ? (text.Length, expected) : (0, 0), (length, integer));
            }
        }
    }

    private static void AssertSameOrder(Value a, Value b)
    {
        var forSorting = new KeyEncoder(isForSorting: true);
        var forGroups = new KeyEncoder(isForSorting: false);
        Assert.Equal(
            (a, b, Math.Sign(a.CompareTo(b))),
            (a, b, Math.Sign(Bytes(forSorting, a).SequenceCompareTo(Bytes(forSorting, b))))
        );
        Assert.Equal((a, b, a == b), (a, b, Bytes(forGroups, a).SequenceEqual(Bytes(forGroups, b))));
    }

    private static byte[] Bytes(KeyEncoder encoder, Value value)
    {
        var output = new ByteOutput(1);
        encoder.Write(output, value);
        return output.Written.ToArray();
    }
}
