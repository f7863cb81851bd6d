using System.Collections.Immutable;
using System.Text;

namespace Reshape.Typed.Tests;

public class DeepTests
{
    [Fact]
    public void Equality_looks_inside_lists_and_dictionaries()
    {
        var deep = Equality.Deep<State>();
        var reordered = State.Sample with
        {
            Scores = new()
            {
                ["b1"] = 3,
                ["a2"] = 2,
                ["a1"] = 1,
            },
        };

        Assert.NotEqual(State.Sample, reordered);
        Assert.True(deep.Equals(State.Sample, reordered));
        Assert.Equal(deep.GetHashCode(State.Sample), deep.GetHashCode(reordered));
        Assert.False(deep.Equals(State.Sample, reordered.With(s => s.Scores["a1"], 2)));
        Assert.False(deep.Equals(State.Sample, State.Sample.Update(s => s.Steps, steps => steps.Reverse())));
        Assert.False(deep.Equals(State.Sample, null));
    }

    [Fact]
    public void Equality_sees_derived_types_and_private_fields()
    {
        var figures = Equality.Deep<Figure>();

        Assert.True(figures.Equals(new Polygon([new(1, 2)]), new Polygon([new(1, 2)])));
        Assert.False(figures.Equals(new Polygon([new(1, 2)]), new Polygon([new(1, 3)])));
        Assert.False(Equality.Deep<Person>().Equals(new Person("Ada"), new Employee("Ada", "Acme")));
        Assert.True(Equality.Deep<Log>().Equals(new Log().Add("a"), new Log().Add("a")));
        Assert.False(Equality.Deep<Log>().Equals(new Log().Add("a"), new Log().Add("b")));
    }

    [Fact]
    public void Hidden_state_falls_back_to_the_types_own_equality()
    {
        Assert.False(Equality.Deep<Captured>().Equals(new(1), new(2)));
        Assert.False(Equality.Deep<Box<StringBuilder>>().Equals(new(new("a")), new(new("b"))));
        Assert.True(Equality.Deep<Box<object>>().Equals(new(1), new(1)));
    }

    [Fact]
    public void Sets_have_no_order_and_empty_is_not_null()
    {
        Assert.True(
            Equality
                .Deep<HashSet<int[]>>()
                .Equals(
                    [
                        [1],
                        [2],
                    ],
                    [
                        [2],
                        [1],
                    ]
                )
        );
        Assert.False(
            Equality
                .Deep<HashSet<int[]>>()
                .Equals(
                    [
                        [1],
                        [1],
                        [2],
                    ],
                    [
                        [2],
                        [2],
                        [1],
                    ]
                )
        );
        Assert.False(Equality.Deep<Theme>().Equals(new(), new() { Stops = [] }));
        Assert.False(Equality.Deep<ImmutableArray<int>>().Equals(default, []));
    }

    [Fact]
    public void A_clone_shares_nothing_mutable()
    {
        var config = new Config
        {
            Replicas = new(StringComparer.OrdinalIgnoreCase) { ["eu"] = new() },
            Owner = new Employee("Ada", "Acme"),
            Hosts = [],
        };
        var clone = Entity.Of(config).DeepClone();
        Assert.True(Equality.Deep<Config>().Equals(config, clone));

        clone.Replicas!["EU"].Spare.Size = 1;
        clone.Fixed.Pools.Add(new());
        Assert.IsType<Employee>(clone.Owner).Tags.Add("x");
        clone.Hosts!.Add("x");
        clone.Frozen[0] = 9;
        Assert.Equal(
            (0, 0, 0, 0, 1),
            (
                config.Replicas["eu"].Spare.Size,
                config.Fixed.Pools.Count,
                config.Owner.Tags.Count,
                config.Hosts.Count,
                config.Frozen[0]
            )
        );
    }

    [Fact]
    public void A_clone_goes_through_structs_tuples_and_generic_subtypes()
    {
        (Holder? Held, Option<List<int>> Maybe) value = (new Holder(new Log().Add("a")), new Some<List<int>>([1]));
        var clone = Entity.Of(value).DeepClone();

        clone.Held!.Value.Log.Add("b");
        ((Some<List<int>>)clone.Maybe).Value.Add(2);
        Assert.Equal((1, 2), (value.Held.Value.Log.Count, clone.Held.Value.Log.Count));
        Assert.Equal([1], ((Some<List<int>>)value.Maybe).Value);
    }

    [Fact]
    public void A_cycle_is_refused()
    {
        Link a = new(),
            b = new();
        (a.Next, b.Next) = (a, b);

        Assert.Throws<ReshapeDataException>(() => Entity.Of(a).DeepClone());
        Assert.Throws<ReshapeDataException>(() => Equality.Deep<Link>().Equals(a, b));
        Assert.Throws<ReshapeDataException>(() => Equality.Deep<Link>().GetHashCode(a));
    }

    internal sealed class Log
    {
        private readonly List<string> _lines = [];

        public int Count => _lines.Count;

        public Log Add(string line)
        {
            _lines.Add(line);
            return this;
        }
    }

    internal sealed class Captured(int secret)
    {
        public int Reveal() => secret;
    }

    internal sealed class Link
    {
        public Link? Next { get; set; }
    }

    internal readonly record struct Holder(Log Log);

    internal abstract record Option<T>;

    internal sealed record Some<T>(T Value) : Option<T>;
}
