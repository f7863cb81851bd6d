using System.Text.Json;
using System.Text.Json.Serialization;
using Newtonsoft.Json.Linq;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>Conversions to and from .NET types that must not lose, add or hide data.</summary>
public class ConversionTrapTests
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    private interface IPublic
    {
        string Name { get; }
    }

    private enum Size : ulong
    {
        Small = 1,
        Huge = ulong.MaxValue,
    }

    [JsonConverter(typeof(JsonStringEnumConverter))]
    private enum Status
    {
        Paid = 1,
    }

    [Fact]
    public void Two_keys_for_one_member_are_refused()
    {
        var users = Of("[{'name':'a'},{'name':'a','NAME':'b'}]");
        var error = Fails(() => users.To<User[]>());
        Assert.Equal("[1]", error.Path);
        Assert.Contains("\"name\" and \"NAME\"", error.Reason);
        Fails(() => users.To<User[]>(JsonSerializerOptions.Web));
        Fails(() => Of("{'$type':'dog','tricks':1,'Tricks':2}").To<Pet>());

        Assert.Equal(2, users.To<Dictionary<string, string>[]>()[1].Count);
        Assert.Equal("a", Of("{'name':'a','x':1,'X':2}").To<User>().Name);
    }

    [Fact]
    public void From_goes_by_the_declared_type()
    {
        Is("{'Name':'Ada'}", Value.From<IPublic>(new User("Ada", "secret")));
        Is("[{'Name':'Ada'}]", Value.From<IEnumerable<IPublic>>(new List<User> { new("Ada", "secret") }));
        Is("{'$type':'dog','Tricks':2}", Value.From<Pet>(new Dog(2)));
        Is("[{'$type':'dog','Tricks':2}]", Value.From(new List<object> { new Dog(2) }));
        Is("{'Name':'Ada','Password':'p'}", Value.From<object>(new User("Ada", "p")));
        Is("1", Value.From<Enum>(Size.Small));
    }

    [Fact]
    public void Newtonsoft_tokens_are_read_as_their_json()
    {
        const string Json = "{'a':[1,2.5,null,{'b':'x'}],'c':true}";
        var token = JObject.Parse(Json);
        Is(Json, Value.From(token));
        Is(Json, Value.From(token, JsonSerializerOptions.Web));
        Is("'x'", Value.From(token["a"][3]["b"]));
        Is($"{{'Body':{Json}}}", Value.From(new { Body = token }));
        Is($"{{'k':{Json}}}", Value.From(new Dictionary<string, object> { ["k"] = token }));
        Fails(() => Value.From(token.Property("c")));
    }

    [Fact]
    public void A_path_serializes_as_text_that_reads_back()
    {
        KeyPath[] paths =
        [
            "a[0].b",
            KeyPath.Root,
            KeyPath.FromJsonPath("$..a"),
            KeyPath.FromPointer("/a/0"),
            KeyPath.Of("$", "a"),
            KeyPath.Of("/users", 0),
        ];
        Assert.Equal("\"a[0].b\"", JsonSerializer.Serialize(paths[0]));
        Assert.Equal(paths, JsonSerializer.Deserialize<KeyPath[]>(JsonSerializer.Serialize(paths)));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<KeyPath>("\"a[\""));
    }

    [Fact]
    public void Matches_serialize_with_their_paths()
    {
        const string Json = "{'a':{'id':1}}";
        const string Expected = """[{"path":"a.id","value":1}]""";
        Assert.Equal(Expected, JsonSerializer.Serialize<object>(Of(Json).Locate("..id")));
        Assert.Equal(Expected, JsonSerializer.Serialize<object>(NodeOf(Json).LocateAt("..id")));
        Assert.Equal(Expected, JsonSerializer.Serialize(Of(Json).Locate("..id").ToValue()));
    }

    [Fact]
    public void The_converters_follow_the_options()
    {
        var changes = ChangeSet.From(Of("{'a':'<'}"));
        Assert.Equal("{\n  \"a\": \"\\u003C\"\n}", JsonSerializer.Serialize(changes, Indented));

        const string Repeated = """{"a":{"b":1,"b":2}}""";
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Value>(Repeated, JsonSerializerOptions.Strict));
        Assert.Throws<JsonException>(() =>
            JsonSerializer.Deserialize<ChangeSet>(Repeated, JsonSerializerOptions.Strict)
        );
        Is("2", JsonSerializer.Deserialize<Value>(Repeated).Get("a.b"));
        Is("{'a':1,'A':2}", JsonSerializer.Deserialize<Value>("""{"a":1,"A":2}""", JsonSerializerOptions.Strict));
    }

    [Fact]
    public void A_backslash_cannot_escape_a_lone_surrogate()
    {
        Assert.Throws<ReshapeInputException>(() => Value.Parse("\"\\\ud800\""));
        Assert.Equal("\\\ud800", Value.Parse("\"\\\\\ud800\"").AsString());
    }

    [Fact]
    public void A_cast_is_exact()
    {
        Assert.Equal(
            (7, 2.50m, "Ines"),
            ((int)Order["id"], (decimal)Order.Get("items[0].price"), (string)Order.Get("customer.name"))
        );
        Assert.Null((int?)Order["absent"]);
        Fails(() => _ = (byte)Of("300"));
        Fails(() => _ = (short?)Of("70000"));
        Fails(() => _ = (int)Of("2.5"));
    }

    [Fact]
    public void A_type_can_be_given_at_run_time()
    {
        Type[] types = [typeof(User), typeof(int)];
        Assert.Equal(new User("Ada", null), Of("{'name':'Ada'}").To(types[0]));
        Fails(() => Of("2.5").To(types[1]));
    }

    [Fact]
    public void Enums_dates_and_times_are_set_as_From_writes_them()
    {
        var data = new
        {
            A = Size.Huge,
            B = Status.Paid,
            C = new DateOnly(2024, 5, 1),
            D = new TimeOnly(13, 30),
            E = TimeSpan.FromHours(26.5),
        };
        var value = Value
            .EmptyObject.Set("A", data.A)
            .Set("B", data.B)
            .Set("C", data.C)
            .Set("D", data.D)
            .Edit(d => d["E"] = data.E);
        Assert.Equal(Value.From(data), value);
        Assert.Equal((data.C, data.D, data.E), ((DateOnly)value["C"], (TimeOnly)value["D"], (TimeSpan)value["E"]));

        var node = NodeOf("{}");
        node.SetAt("a", Size.Small);
        NodeIs("{'a':1}", node);
    }

    [Fact]
    public async Task An_asynchronous_write_gives_the_same_text()
    {
        var output = new MemoryStream();
        await Order.WriteToAsync(output, indented: true, TestContext.Current.CancellationToken);
        Assert.Equal(Order.ToJson(indented: true), System.Text.Encoding.UTF8.GetString(output.ToArray()));
    }

    private sealed record User(string Name, string Password) : IPublic;

    [JsonDerivedType(typeof(Dog), "dog")]
    private record Pet;

    private sealed record Dog(int Tricks) : Pet;
}
