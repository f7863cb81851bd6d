using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Reshape.Objects;

namespace Reshape.Tests.Objects;

public class ObjectReadingTests
{
    [Fact]
    public void It_reads_members_in_any_case_as_the_serializer_shows_them()
    {
        var order = Order.Sample();
        order.Reference = "R1";
        order.Earlier = Status.PaidInFull;

        Assert.Equal("[2,0]", order.GetAt("lines.qty").ToJson());
        Assert.Equal("[1.50]", order.GetAt("LINES[?.qty > 0].price").ToJson());
        Assert.Equal("R1", order.GetAt<string>("ref_no"));
        Assert.Equal("PaidInFull", order.GetAt<string>("earlier"));
        Assert.Equal(Status.PaidInFull, order.GetAt<Status>("earlier"));
        Assert.False(order.HasAt("secret"));
        Assert.Equal("Lines[1].Qty", order.LocateAt("lines.qty")[1].Path.ToString(), ignoreCase: true);
        Assert.Equal(Value.From(order).ToJson(), order.GetAt("").ToJson());
        Assert.Equal(Value.From(order, ModelContracts.Default.Order), order.GetAt("", ModelContracts.Default.Options));
    }

    [Fact]
    public void A_typed_read_gives_the_instance_or_converts()
    {
        var order = Order.Sample();

        Assert.Same(order.Customer, order.GetAt<Customer>("customer"));
        Assert.Same(order.Lines[1], order.GetAt<List<Line>>("lines[?.qty == 0]")[0]);
        Assert.Equal([2L, 0L], order.GetAt<long[]>("lines.qty"));
        Assert.Equal(2.0, order.GetAt<double>("lines[0].qty"));
        Assert.Equal(5, order.GetAt("lines.nope", 5));
        Assert.Equal("none", order.GetAt("ref_no", "none"));
        Assert.Null(order.GetAt<int?>("lines[9].qty"));
        Assert.Equal(
            "customer.name",
            Assert.Throws<ReshapeDataException>(() => order.GetAt<int>("customer.name")).Path
        );
        Assert.Throws<ReshapeDataException>(() => order.GetAt<Point>("nope"));
    }

    [Fact]
    public void It_runs_only_the_getters_on_the_path()
    {
        var touchy = new Touchy();
        Assert.Equal(1, touchy.GetAt<int>("fine"));
        Assert.Equal("[1]", new[] { touchy }.GetAt("[?.fine > 0].fine").ToJson());
        touchy.ApplyMergePatch(Value.Parse("""{"fine":2,"ratio":0.5}"""));
        Assert.Equal((2, 0.5), (touchy.Fine, touchy.Ratio));
        Assert.Equal("ratio", Assert.Throws<ReshapeDataException>(() => new Touchy().GetAt("ratio")).Path);
    }

    [Fact]
    public void A_cycle_stops_only_a_walk_that_would_not_end()
    {
        var link = new Link { Name = "a" };
        link.Next = new() { Name = "b", Next = link };

        link.SetAt("next.next.next.name", "c");
        Assert.Equal("c", link.GetAt("next.next.next.name"));
        Assert.Contains("cycle", Assert.Throws<ReshapeDataException>(() => link.GetAt("..name")).Reason);
        Assert.Contains("cycle", Assert.Throws<ReshapeDataException>(() => link.SetAt("..name", "x")).Reason);
        Assert.Equal("next.Next.Next", Assert.Throws<ReshapeDataException>(() => link.GetAt("next")).Path);
        Assert.Equal("a", link.Name);
    }

    [Fact]
    public void What_the_serializer_hides_stays_hidden()
    {
        var login = new Holder<ILogin> { Held = new Login() };
        Assert.Equal("""{"User":"ada"}""", login.GetAt("held").ToJson());
        Assert.Throws<ReshapeDataException>(() => login.SetAt("held.pin", 1));

        var own = new Login();
        Assert.False(own.HasAt("password"));
        Assert.Equal("***", own.GetAt<string>("card"));
        Assert.Equal("5", own.GetAt("pin"));
        own.ApplyMergePatch(Value.Parse("""{"password":"new","pin":"6"}"""));
        Assert.Equal(("new", 6), (own.Password, own.Pin));
    }

    [Fact]
    public void Nodes_and_values_keep_their_own_meaning()
    {
        var node = JsonNode.Parse("""{"a":{"b":1}}""").AsObject();
        JsonNode inner = node.GetAt("a");
        Assert.Same(node["a"], inner);
        node.SetAt("a.c", 2);
        node.SetAt("a.d", new Point(1, 2));
        ((object)node).RemoveAt("a.b");
        Assert.Same(node["a"], inner);
        Assert.Equal("""{"a":{"c":2,"d":{"X":1,"Y":2}}}""", node.ToJsonString());
        Assert.Equal(2, node.GetAt<int>("a.c"));

        var value = Value.Parse("""{"a":1}""");
        Assert.Equal(1, value.GetAt("a"));
        Assert.Equal("""{"a":1,"b":2}""", value.WithAt("b", 2).ToJson());
        value.SetAt("a", 3);
        Assert.Equal("""{"a":3}""", value.ToJson());
    }

    public interface ILogin
    {
        string User { get; }
    }

    private sealed class Login : ILogin
    {
        public string User { get; } = "ada";

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]
        public string Password { get; set; } = "old";

        [JsonConverter(typeof(Mask))]
        public string Card { get; set; } = "4111";

        [JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)]
        public int Pin { get; set; } = 5;
    }

    private sealed class Mask : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue("***");
    }

    private sealed class Touchy
    {
        public int Fine { get; set; } = 1;
        public double Ratio { get; set; } = double.NaN;
        public int Costly => throw new InvalidOperationException($"read beside {Fine}");
    }
}
