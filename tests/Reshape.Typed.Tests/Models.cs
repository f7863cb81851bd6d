using System.Collections.Immutable;

namespace Reshape.Typed.Tests;

public sealed record Address(string City, string Street = "Main", int Zip = 0);

public record Person(string Name, int Age = 30, Address? Address = null)
{
    public List<string> Tags { get; init; } = [];
}

public sealed record Employee(string Name, string Company) : Person(Name);

public sealed record Chore(int Id, string Title, bool Done = false);

public sealed record Theme
{
    public string Color { get; init; } = "black";

    public int Size { get; init; }

    public List<int>? Stops { get; init; }
}

public sealed record Preferences(Theme? Theme, string? Locale);

public readonly record struct Point(int X, int Y);

public sealed record State(Person User, ImmutableList<Chore> Steps)
{
    public static State Sample =>
        new(new("Ada", 36, new("London")), [new(1, "plan", true), new(2, "build"), new(3, "ship")]);

    public Preferences? Preferences { get; init; }

    public Dictionary<string, int> Scores { get; init; } =
        new()
        {
            ["a1"] = 1,
            ["a2"] = 2,
            ["b1"] = 3,
        };

    public Point Origin { get; init; }

    public Point? Cursor { get; init; }

    public int Current { get; init; }
}

public sealed record Box<T>(T Content, string Label = "");

public abstract record Figure;

public sealed record Circle(double Radius) : Figure;

public sealed record Polygon(List<Point> Corners) : Figure;

public sealed class Config
{
    public Database? Db { get; set; }

    public Database Fixed { get; } = new();

    public Database? Never { get; }

    public Person? Owner { get; set; }

    public Margin Margin { get; set; }

    public Dictionary<string, Database>? Replicas { get; set; }

    public IList<string>? Hosts { get; set; }

    public int[]? Ports { get; set; }

    public int[] Frozen { get; } = [1];
}

public sealed class Database
{
    public Pool? Pool { get; set; }

    public Pool Spare { get; } = new();

    public List<Pool> Pools { get; } = [];
}

public sealed class Pool
{
    public int Size { get; set; }
}

/// <summary>From another assembly, only the method betrays the field.</summary>
public sealed class Counter
{
    private int _count;

    public string Name { get; set; } = "";

    public int Next() => ++_count;
}

public struct Margin
{
    public int Top;
}

internal static class Expect
{
    public static void ErrorAt(string path, Func<object?> edit) =>
        Assert.Equal(path, Assert.Throws<ReshapeDataException>(edit).Path);

    public static void ErrorAt(string path, Action edit) =>
        Assert.Equal(path, Assert.Throws<ReshapeDataException>(edit).Path);
}
