using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Reshape;
using Reshape.Objects;

// Paths on objects, with the contracts of a generated context. Each check is what is expected, and what came.
static class ObjectChecks
{
    public static IEnumerable<(string Expected, string Actual)> Run()
    {
        var options = ShopContracts.Default.Options;
        var cart = new Cart
        {
            Items =
            {
                new() { Qty = 2, Price = 1.5m },
                new(),
            },
        };
        var first = cart.Items[0];
        string Show(string path) => cart.GetAt(path, options).ToJson();

        yield return ("[2,0]", Show("items.qty"));
        cart.SetAt("owner.address.city", "Oslo", options);
        cart.SetAt("owner.name", "Bo", options);
        yield return ("""{"name":"Bo","address":{"city":"Oslo"}}""", Show("owner"));
        cart.UpdateAt("items[?.qty > 0].price", price => price.AsDecimal() * 2, options);
        cart.RemoveAt("items[?.qty == 0]", options);
        yield return ("[3.0] True", $"{Show("items.price")} {cart.Items[0] == first}");
        cart.ApplyMergePatch(
            Value.Parse("""{"days":[1,2],"stage":"Paid","byId":{"7":{"id":7,"title":"a"}}}"""),
            options
        );
        yield return ("[1,2] \"Paid\" \"a\"", $"{Show("days")} {Show("stage")} {Show("byId.7.title")}");
        cart.ApplyPatch(Value.Parse("""[{"op":"remove","path":"/days/0"},{"op":"remove","path":"/stage"}]"""), options);
        yield return ("[2] \"Open\"", $"{Show("days")} {Show("stage")}");
        cart.SetAt("extra.a[0]", 1, options);
        yield return ("""{"a":[1]}""", Show("extra"));
        yield return ("id", Refusal(() => cart.SetAt("id", 2, options)));
        yield return ("code", Refusal(() => cart.SetAt("code", "b", options)));
        yield return ("b a", $"{cart.WithAt("code", "b", options).Code} {cart.Code}");

        var scores = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["a"] = 1 };
        var state = new State(new("Ada"), [new(1, "plan")], scores);
        var next = state.WithAt("steps[0].done", true, options).WithAt("scores.A", 2, options);
        yield return ("True False 2 1", $"{next.Steps[0].Done} {state.Steps[0].Done} {next.Scores["A"]} {scores["a"]}");

        var ticket = new Ticket(1);
        if (RuntimeFeature.IsDynamicCodeCompiled)
            yield return ($"{ticket.Stamp}", $"{ticket.WithAt("seat", 2, options).Stamp}");
        else
            yield return ("seat", Refusal(() => ticket.WithAt("seat", 2, options)));
    }

    private static string Refusal(Action edit)
    {
        try
        {
            edit();
            return "no error";
        }
        catch (ReshapeDataException error)
        {
            return error.Path!;
        }
    }
}

enum Stage
{
    Open,
    Paid,
}

class Cart
{
    public int Id { get; private set; }
    public string Code { get; init; } = "a";
    public Person? Owner { get; set; }
    public List<Item> Items { get; } = [];
    public HashSet<short> Days { get; } = [];
    public ImmutableDictionary<int, Chore>? ById { get; set; }
    public object? Extra { get; set; }

    [JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
    public Stage Stage { get; set; }
}

class Item
{
    public int Qty { get; set; }
    public decimal Price { get; set; }
}

class Ticket(int seat)
{
    public int Seat { get; } = seat;
    public Guid Stamp { get; } = Guid.NewGuid();
}

[JsonSerializable(typeof(Cart))]
[JsonSerializable(typeof(State))]
[JsonSerializable(typeof(Ticket))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
partial class ShopContracts : JsonSerializerContext;
