using System.Collections.Immutable;
using System.Text;

namespace Reshape.Typed.Tests;

public class LensTests
{
    private static readonly Lens<State, ImmutableList<Chore>> Chores = Lens.Of((State s) => s.Steps);
    private static readonly Lens<State, Dictionary<string, int>> Scores = Lens.Of((State s) => s.Scores);

    private readonly State _state = State.Sample;

    [Fact]
    public void Composes_with_lenses_and_paths()
    {
        var city = Lens.Of((State s) => s.User).Then(u => u.Address).Then(Lens.Of((Address a) => a.City));

        Assert.Equal("London", city.Get(_state));
        Assert.Equal("Oslo", city.Set(_state, "Oslo").User.Address!.City);
        Assert.Same(_state, city.Update(_state, c => c.ToUpperInvariant(), StringComparer.OrdinalIgnoreCase));
        Expect.ErrorAt("User.Address", () => city.Set(_state.Remove(s => s.User.Address), "Oslo"));
    }

    [Fact]
    public void A_lens_for_a_base_type_can_follow()
    {
        var content = Lens.Of((Box<Employee> b) => b.Content);
        Box<Employee> box = new(new("Ada", "Acme"));

        Assert.Equal(box.Content with { Age = 1 }, content.Then(Lens.Of((Person p) => p.Age)).Set(box, 1).Content);
        Expect.ErrorAt("Content", () =>
            content.Then(Lens.From((Person p) => p.Name, (_, name) => new(name))).Set(box, "Bo")
        );
    }

    [Fact]
    public void Run_time_steps_take_closures()
    {
        int id = 2;

        Assert.Equal("ship", Chores.At(^1).Get(_state)!.Title);
        Assert.Equal(4, Chores.At(3).Set(_state, new(4, "rest")).Steps.Count);
        Assert.Equal(
            [true, true, false],
            Chores.Find(x => x.Id >= id).Then(x => x.Done).Set(_state, true).Steps.Select(x => x.Done)
        );
        Assert.Equal([1], Chores.Where(x => x.Id >= id).Remove(_state).Steps.Select(x => x.Id));
        Assert.Equal([1, 2, 3], Chores.Each().Then(x => x.Id).GetAll(_state));
        Assert.Same(_state, Chores.Find(x => x.Id > id * 9).Then(x => x.Done).Set(_state, true));
        Expect.ErrorAt("Steps[5]", () => Chores.At(5).Then(x => x.Done).Set(_state, true));
    }

    [Fact]
    public void Run_time_steps_go_into_dictionaries()
    {
        Assert.Equal(1, Scores.At("new").Update(_state, n => n + 1).Scores["new"]);
        Assert.Equal(["b1"], Scores.Where((key, _) => key[0] == 'a').Remove(_state).Scores.Keys);
        Assert.Equal([2, 4, 6], Scores.Each().Update(_state, n => n * 2).Scores.Values);
    }

    [Fact]
    public void Run_time_steps_fit_every_kind_of_collection()
    {
        Assert.Equal([1, 0], Lens.Of((int[] a) => a).At(1).Set([1, 2], 0));
        Assert.Equal([0, 2], Lens.Of((IReadOnlyList<int> a) => a).Find(n => n < 9).Set([1, 2], 0));
        Assert.Equal<int>([2], Lens.Of((ImmutableArray<int> a) => a).Where(n => n < 2).Remove([1, 2]));
        Assert.Equal([3], Lens.Of((Theme t) => t.Stops).At(0).Set(new(), 3).Stops!);
        Assert.Equal(2, Lens.Of((ImmutableDictionary<int, int> d) => d).At(1).Set([], 2)[1]);
        Assert.Equal(
            [2],
            Lens.Of((IReadOnlyDictionary<int, int> d) => d).Each().GetAll(new Dictionary<int, int> { [1] = 2 })
        );
    }

    [Fact]
    public void TryGet_tells_absent_from_default()
    {
        Assert.False(Scores.At("none").TryGet(_state, out _));
        Assert.True(Lens.Of((State s) => s.Preferences).TryGet(_state, out var preferences));
        Assert.Null(preferences);
    }

    [Fact]
    public void A_path_can_take_an_argument_or_look_at_its_source()
    {
        var current = Lens.Of((State s) => s.Steps[s.Current].Title);

        Assert.Equal(("plan", "ship"), (current.Get(_state), current.Get(_state with { Current = 2 })));
        Assert.Equal("build", Lens.Of(1, (State s, int i) => s.Steps[i].Title).Get(_state));
        Assert.Equal("ship", Chores.Then(3, (all, id) => all.First(x => x.Id == id).Title).Get(_state));
    }

    [Fact]
    public void Goes_through_casts_and_nullables()
    {
        var radius = Lens.Of((Box<Figure> b) => ((Circle)b.Content).Radius);

        Assert.Equal(new Circle(2), radius.Set(new(new Circle(1)), 2).Content);
        Assert.Empty(radius.GetAll(new(new Polygon([]))));
        Expect.ErrorAt("Content", () => radius.Set(new(new Polygon([])), 2));
        Assert.Equal(new Point(0, 0), Lens.Of((State s) => s.Cursor!.Value.Y).Set(_state, 0).Cursor);
    }

    [Fact]
    public void From_serves_a_class_that_cannot_be_copied()
    {
        var text = Lens.Of((Box<StringBuilder?> b) => b.Content)
            .Then(Lens.From((StringBuilder b) => b.ToString(), (_, value) => new(value)));
        Box<StringBuilder?> box = new(new("a"));

        Assert.Equal("ab", text.Update(box, t => t + "b").Content!.ToString());
        Assert.Equal("a", box.Content!.ToString());
        Assert.Same(box, text.Set(box, "a"));
        Expect.ErrorAt("Content", () => text.Set(new(null), "a"));
    }

    [Fact]
    public void Only_what_can_be_absent_can_be_removed()
    {
        Assert.Null(Lens.Of((State s) => s.User.Address).Remove(_state).User.Address);
        Expect.ErrorAt("User.Name", () => Lens.Of((State s) => s.User.Name).Remove(_state));
        Expect.ErrorAt("", () => Lens.Of((State s) => s).Remove(_state));
    }
}
