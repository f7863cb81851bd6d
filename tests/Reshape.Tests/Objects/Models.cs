using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.Tests.Objects;

public enum Status
{
    Open,
    PaidInFull,
}

public class Order
{
    public int Id { get; private set; } = 7;
    public Customer? Customer { get; set; }
    public List<Line> Lines { get; set; } = [];
    public List<string> Tags { get; } = [];
    public Dictionary<string, int> Counts { get; } = new(StringComparer.OrdinalIgnoreCase);
    public Point Origin { get; set; }
    public decimal Total => Lines.Sum(line => line.Qty * line.Price);

    [JsonPropertyName("ref_no")]
    public string? Reference { get; set; }

    [JsonIgnore]
    public string Secret { get; set; } = "hidden";

    [JsonConverter(typeof(JsonStringEnumConverter<Status>))]
    public Status Status { get; set; }

    [JsonConverter(typeof(JsonStringEnumConverter<Status>))]
    public Status? Earlier { get; set; }

    public static Order Sample() =>
        new()
        {
            Customer = new() { Name = "Ada", Address = new("London", "N1") },
            Lines =
            [
                new()
                {
                    Qty = 2,
                    Price = 1.50m,
                    Note = "first",
                },
                new()
                {
                    Qty = 0,
                    Price = 4,
                    Note = "second",
                },
            ],
        };
}

public class Customer
{
    public string? Name { get; set; }
    public Address? Address { get; set; }
    public List<string> Phones { get; } = [];

    public int Age
    {
        get;
        set => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }
}

public record Address(string City, string Zip = "none");

public class Line
{
    public int Qty { get; set; }
    public decimal Price { get; set; }

    [JsonIgnore]
    public string? Note { get; set; }
}

public record struct Point(int X, int Y);

public record State(
    Address Home,
    ImmutableArray<Point> Points,
    ImmutableList<Address> Places,
    ImmutableDictionary<string, Address> ByName,
    IReadOnlyList<int> Sizes
);

public class Link
{
    public string? Name { get; set; }
    public Link? Next { get; set; }
}

[JsonDerivedType(typeof(Circle), "circle")]
[JsonDerivedType(typeof(Square), "square")]
public abstract class Figure;

public class Circle : Figure
{
    public int Radius { get; set; }
}

public class Square : Figure
{
    public int Side { get; set; }
}

public class Holder<T>
{
    public T Held { get; set; }
}

[JsonSerializable(typeof(Order))]
[JsonSerializable(typeof(State))]
[JsonSerializable(typeof(Tree))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
public partial class ModelContracts : JsonSerializerContext;

/// <summary>The same shape at every level, in each kind of container.</summary>
public class Tree
{
    public int? N { get; set; }
    public string? S { get; set; }
    public Tree? Child { get; set; }
    public Twig? Twig { get; set; }
    public List<Tree?>? List { get; set; }
    public Tree?[]? Array { get; set; }
    public ImmutableList<Tree?>? Frozen { get; set; }
    public Dictionary<string, Tree?>? Map { get; set; }
}

public record struct Twig(int? N, Tree? Child);

public static class Json
{
    public static string Of<T>(T thing) => JsonSerializer.Serialize(thing);

    /// <summary>JSON in which an apostrophe stands for a quote.</summary>
    public static Value Parse(string json) => Value.Parse(json.Replace('\'', '"'));
}
