using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;

namespace Reshape.Typed.Tests;

public class CollectionTests
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private static readonly Dictionary<string, IReadOnlyList<int>> Lists = new IReadOnlyList<int>[]
    {
        new[] { 1, 2, 3 },
        new List<int> { 1, 2, 3 },
        ImmutableArray.Create(1, 2, 3),
        ImmutableList.Create(1, 2, 3),
        new ReadOnlyCollection<int>([1, 2, 3]),
    }.ToDictionary(list => list.GetType().Name);

    private static readonly Dictionary<string, int> Seed = new(AnyCase) { ["a"] = 1, ["b"] = 2 };

    private static readonly Dictionary<string, IReadOnlyDictionary<string, int>> Maps = new IReadOnlyDictionary<
        string,
        int
    >[]
    {
        Seed,
        Seed.ToImmutableDictionary(AnyCase),
        Seed.ToImmutableSortedDictionary(AnyCase),
        Seed.ToFrozenDictionary(AnyCase),
        Seed.AsReadOnly(),
        new SortedDictionary<string, int>(Seed, AnyCase),
        new SortedList<string, int>(Seed, AnyCase),
        new OrderedDictionary<string, int>(Seed, AnyCase),
        new ConcurrentDictionary<string, int>(Seed, AnyCase),
    }.ToDictionary(map => map.GetType().Name);

    public static TheoryData<string> ListKinds => [.. Lists.Keys];

    public static TheoryData<string> MapKinds => [.. Maps.Keys];

    [Theory]
    [MemberData(nameof(ListKinds))]
    public void A_list_keeps_its_kind_and_its_original(string kind)
    {
        var list = Lists[kind];
        void Check(int[] expected, IReadOnlyList<int> actual)
        {
            Assert.Equal(expected, actual);
            Assert.IsType(list.GetType(), actual);
            Assert.Equal([1, 2, 3], list);
        }

        Check([1, 9, 3], list.With(l => l[1], 9));
        Check([1, 2, 9], list.With(l => l[^1], 9));
        Check([1, 2, 3, 0], list.With(l => l[3], 0));
        Check([2, 4, 6], list.Update(l => l.Each(), n => n * 2));
        Check([9, 2, 3], list.With(l => l.First(n => n != 2), 9));
        Check([1, 2, 9], list.With(l => l.Where(n => n != 2).Last(), 9));
        Check([2], list.Remove(l => l.Where(n => n != 2).Each()));
        Check([1, 3], list.Remove(l => l[1]));
        Assert.Same(list, list.Remove(l => l[7]));
    }

    [Theory]
    [MemberData(nameof(MapKinds))]
    public void A_dictionary_keeps_its_comparer_and_its_original(string kind)
    {
        var map = Maps[kind];
        void Check(string expected, IReadOnlyDictionary<string, int> actual)
        {
            Assert.Equal(
                expected,
                string.Join(" ", actual.OrderBy(entry => entry.Key).Select(entry => $"{entry.Key}{entry.Value}"))
            );
            Assert.True(actual.ContainsKey("B"));
            Assert.True(
                map is FrozenDictionary<string, int>
                    ? actual is FrozenDictionary<string, int>
                    : actual.GetType() == map.GetType()
            );
            Assert.Equal((2, 1, 2), (map.Count, map["a"], map["b"]));
        }

        Check("a9 b2", map.With(m => m["A"], 9));
        Check("a1 b2 c0", map.With(m => m["c"], 0));
        Check("a1 b2 c1", map.Update(m => m["c"], n => n + 1));
        Check("a2 b4", map.Update(m => m.Values.Each(), n => n * 2));
        Check("a1 b0", map.With(m => m.Values.Where(n => n > 1).Each(), 0));
        Check("a0 b2", map.With(m => m.Where(entry => entry.Key.StartsWith('a')).Each().Value, 0));
        Check("b2", map.Remove(m => m["A"]));
        Check("b2", map.Remove(m => m.First(entry => entry.Value == 1)));
        Assert.Same(map, map.Remove(m => m["c"]));
        Assert.Equal(["b"], map.GetAll(m => m.Where(entry => entry.Value == 2).Each().Key));
    }

    [Fact]
    public void Concrete_types_come_back_as_themselves()
    {
        Assert.Equal([1, 5], new[] { 1, 2 }.With(a => a[^1], 5));
        Assert.Equal<int>([1, 5], ImmutableArray.Create(1, 2).With(a => a.Last(), 5));
        Assert.Equal<int>([2], ImmutableArray.Create(1, 2).Remove(a => a.Where(n => n < 2).Each()));
        Assert.Equal<int>([5], default(ImmutableArray<int>).With(a => a[0], 5));
        Assert.Equal([2, 3], ImmutableQueue.Create(1, 2).Update(q => q.Each(), n => n + 1));
        Assert.Equal([9, 1], ImmutableStack.Create(1, 2).With(s => s.First(), 9).ToArray());
        Assert.Equal([1, 0], Enumerable.Range(1, 2).With(e => e.Last(), 0));
    }

    [Fact]
    public void A_set_keeps_its_comparer()
    {
        HashSet<string> set = new(AnyCase) { "a", "b" };

        Assert.True(set.Update(s => s.Each(), text => text + "x").SetEquals(["AX", "BX"]));
        Assert.True(set.ToImmutableHashSet(AnyCase).Remove(s => s.First(text => text == "a")).SetEquals(["B"]));
        Assert.Equal(["b", "C"], set.ToImmutableSortedSet(AnyCase).With(s => s.First(), "C"));
        Assert.Equal(2, set.Count);
    }

    [Fact]
    public void A_null_collection_is_created_as_its_declared_type()
    {
        Assert.Equal([1], new Box<int[]?>(null).With(b => b.Content![0], 1).Content!);
        Assert.IsType<List<int>>(new Box<IList<int>?>(null).With(b => b.Content![0], 1).Content);
        Assert.Equal([1], new Box<IImmutableList<int>?>(null).With(b => b.Content![0], 1).Content!);
        Assert.Equal(1, new Box<IImmutableDictionary<int, int>?>(null).With(b => b.Content![4], 1).Content![4]);
        Assert.Equal(1, new Box<SortedList<int, int>?>(null).With(b => b.Content![4], 1).Content![4]);
        Assert.Empty(new Box<List<int>?>(null).GetAll(b => b.Content.Each()));
    }

    [Fact]
    public void An_array_of_a_derived_type_takes_any_item()
    {
        Figure[] figures = new Circle[] { new(1) };
        Assert.IsType<Polygon>(figures.With(f => f[0], new Polygon([]))[0]);
    }

    [Fact]
    public void An_immutable_dictionary_takes_a_value_that_only_the_caller_thinks_new()
    {
        var twin = new Address("Oslo");
        var map = ImmutableDictionary<int, Address>.Empty.Add(1, new("Oslo"));

        Assert.Same(twin, map.With(m => m[1], twin, ReferenceEqualityComparer.Instance)[1]);
    }

    [Fact]
    public void Nested_collections_share_what_was_not_touched()
    {
        List<int[]> rows =
        [
            [1, 2],
            [3],
            [4, 5],
        ];
        var next = rows.Remove(r => r.Each().Where(n => n % 2 == 0).Each());

        Assert.Equal(
            [
                [1],
                [3],
                [5],
            ],
            next
        );
        Assert.Same(rows[1], next[1]);
    }

    [Fact]
    public void A_dictionary_with_unknown_rules_can_be_read_but_not_copied()
    {
        Box<IReadOnlyDictionary<string, int>> box = new(new Lengths());

        Assert.Equal(3, box.Get(b => b.Content["abc"]));
        Expect.ErrorAt("Content", () => box.With(b => b.Content["abc"], 1));
    }

    private sealed class Lengths : IReadOnlyDictionary<string, int>
    {
        public IEnumerable<string> Keys => [];

        public IEnumerable<int> Values => [];

        public int Count => 0;

        public int this[string key] => key.Length;

        public bool ContainsKey(string key) => true;

        public bool TryGetValue(string key, [MaybeNullWhen(false)] out int value) => (value = key.Length) >= 0;

        public IEnumerator<KeyValuePair<string, int>> GetEnumerator() =>
            Enumerable.Empty<KeyValuePair<string, int>>().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
