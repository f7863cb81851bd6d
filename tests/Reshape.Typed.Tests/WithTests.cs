namespace Reshape.Typed.Tests;

public class WithTests
{
    private readonly State _state = State.Sample;

    [Fact]
    public void Copies_the_parents_and_shares_the_rest()
    {
        var next = _state.With(s => s.User.Address!.City, "Oslo");

        Assert.Equal(_state with { User = _state.User with { Address = new("Oslo") } }, next);
        Assert.Equal("London", _state.User.Address!.City);
        Assert.Same(_state.Steps, next.Steps);
        Assert.Same(_state.User.Tags, next.User.Tags);
    }

    [Fact]
    public void An_equal_value_gives_the_same_instance()
    {
        Assert.Same(_state, _state.With(s => s.User.Address, new Address("London")));
        Assert.Same(_state, _state.Update(s => s.Steps.Each().Id, id => id));
        Assert.Same(_state, _state.With(s => s.Scores["a1"], 1));
    }

    [Fact]
    public void The_comparer_decides_what_is_equal()
    {
        var twin = new Address("London");

        Assert.Same(_state, _state.With(s => s.User.Name, "ADA", StringComparer.OrdinalIgnoreCase));
        Assert.Same(twin, _state.With(s => s.User.Address, twin, ReferenceEqualityComparer.Instance).User.Address);
        Assert.NotSame(_state, _state.With(s => s.User.Tags, []));
        Assert.Same(_state, _state.With(s => s.User.Tags, [], Equality.Deep<List<string>>()));
    }

    [Fact]
    public void Update_takes_an_ordinary_closure()
    {
        string suffix = "!";
        Assert.Equal("ship!", _state.Update(s => s.Steps[2].Title, title => title + suffix).Steps[2].Title);
    }

    [Fact]
    public void Every_method_takes_an_argument()
    {
        int id = 2;
        Assert.True(_state.With(id, (s, id) => s.Steps.First(x => x.Id == id).Done, true).Steps[1].Done);
        Assert.Equal(30, _state.Update(id, (s, i) => s.Steps[i].Id, n => n * 10).Steps[2].Id);
        Assert.Equal([1, 3], _state.Remove(id, (s, id) => s.Steps.First(x => x.Id == id)).Steps.Select(x => x.Id));
        Assert.Equal("ship", _state.Get(id, (s, i) => s.Steps[i].Title));
        Assert.Equal(
            ["build", "ship"],
            _state.GetAll((id, max: 9), (s, a) =>
                s.Steps.Where(x => x.Id >= a.id).Where(x => x.Id < a.max).Each().Title
            )
        );
    }

    [Fact]
    public void An_index_can_come_from_the_source()
    {
        Assert.Equal("x", (_state with { Current = 1 }).With(s => s.Steps[s.Current].Title, "x").Steps[1].Title);
        Assert.Equal(4, _state.With(s => s.Steps[s.Steps.Count], new Chore(4, "rest")).Steps[3].Id);
    }

    [Fact]
    public void Goes_through_structs_nullables_and_tuples()
    {
        var pair = (Name: "a", At: new Point(1, 2));

        Assert.Equal(new(0, 5), _state.With(s => s.Origin.Y, 5).Origin);
        Assert.Equal(new Point(0, 0), _state.With(s => s.Cursor!.Value.X, 0).Cursor);
        Assert.Equal(new Point(7, 0), _state.With(s => s.Cursor?.X, 7).Cursor);
        Assert.Equal(("a", new Point(9, 2)), pair.With(p => p.At.X, 9));
        Assert.Equal(1, pair.At.X);
    }

    [Fact]
    public void Null_parents_are_created_even_for_a_default_value()
    {
        Assert.Equal(new(new() { Size = 0 }, null), _state.With(s => s.Preferences!.Theme!.Size, 0).Preferences);
        Assert.Equal(
            "BLACK",
            _state.Update(s => s.Preferences!.Theme!.Color, c => c.ToUpperInvariant()).Preferences!.Theme!.Color
        );
        Assert.Equal([4], _state.With(s => s.Preferences?.Theme?.Stops?[0], 4).Preferences!.Theme!.Stops!);
    }

    [Fact]
    public void Nothing_is_created_on_the_way_to_nothing()
    {
        Assert.Same(_state, _state.With(s => s.Preferences!.Theme!.Stops.Each(), 1));
        Assert.Same(_state, _state.Remove(s => s.Preferences!.Theme!.Stops![0]));
        Assert.Same(_state, _state.With(s => s.Steps.FirstOrDefault(x => x.Id == 9)?.Done, true));
    }

    [Fact]
    public void Errors_name_the_path()
    {
        List<Person> people = [_state.User, new("Bo")];

        Expect.ErrorAt("[1].Address", () => people.With(p => p.Each().Address!.City, "Oslo"));
        Expect.ErrorAt("Steps[4]", () => _state.With(s => s.Steps[4].Title, "x"));
        Expect.ErrorAt("Steps[-1]", () => _state.With(-1, (s, i) => s.Steps[i].Title, "x"));
        Expect.ErrorAt("Steps[3]", () => _state.With(s => s.Steps[3].Title, "x"));
        Expect.ErrorAt("Steps", () => _state.With(s => s.Steps.First(x => x.Id == 9).Done, true));
        Expect.ErrorAt("[\"a\\\"b\"]", () => new Dictionary<string, string>().Update(d => d["a\"b"], text => text));
        Expect.ErrorAt("", () => default(Person)!.With(p => p.Age, 1));
    }

    [Fact]
    public void Get_gives_the_default_for_what_is_absent()
    {
        Assert.Null(_state.Get(s => s.Preferences!.Theme!.Color));
        Assert.Null(_state.Get(s => s.Cursor?.X));
        Assert.Null(_state.Get(s => s.Steps[3].Title));
        Assert.Null(_state.Get(s => s.Steps.Last(x => x.Id > 3)));
        Assert.Equal(0, _state.Get(s => s.Scores["none"]));
        Assert.Equal(3, _state.Get(s => s.User.Name.Length));
        Assert.Empty(_state.GetAll(s => s.Preferences?.Theme?.Stops?.Where(n => n > 0).Each()));
    }

    [Fact]
    public void Remove_empties_a_nullable_member()
    {
        var homeless = _state.Remove(s => s.User.Address);

        Assert.Null(homeless.User.Address);
        Assert.Same(homeless, homeless.Remove(s => s.User.Address));
        Assert.Null((_state with { Cursor = new(1, 1) }).Remove(s => s.Cursor).Cursor);
    }

    [Fact]
    public void A_derived_record_keeps_its_type()
    {
        Person person = new Employee("Ada", "Acme");

        Assert.Equal("Acme", Assert.IsType<Employee>(person.With(p => p.Age, 40)).Company);
        Assert.Equal(
            ("Bo", "Acme"),
            Rename(new Employee("Ada", "Acme"), "Bo") is var e ? (e.Name, e.Company) : default
        );
    }

    [Fact]
    public void Generic_code_can_set_a_value_of_its_type_parameter()
    {
        static Box<TContent> Fill<TContent>(Box<TContent> box, TContent content) => box.With(b => b.Content, content);
        static List<TItem> Drop<TItem>(List<TItem> items, TItem item)
            where TItem : IEquatable<TItem> => items.Remove(item, (all, item) => all.Where(x => x.Equals(item)).Each());

        Assert.Equal(new(2, "n"), Fill(new Box<int>(1, "n"), 2));
        Assert.Equal(["b"], Drop(["a", "b", "a"], "a"));
    }

    [Fact]
    public void A_cast_reaches_a_derived_type()
    {
        Box<Figure> round = new(new Circle(1)),
            square = new(new Polygon([]));

        Assert.Equal(new Circle(2), round.With(b => ((Circle)b.Content).Radius, 2).Content);
        Assert.Equal(0, square.Get(b => ((Circle)b.Content).Radius));
        Expect.ErrorAt("Content", () => square.With(b => ((Circle)b.Content).Radius, 2));
    }

    [Fact]
    public void A_value_converts_as_in_an_assignment()
    {
        Assert.Equal((byte)200, new Box<byte>(0).With(b => b.Content, 200).Content);
        Assert.Equal(5L, new Box<long>(0).With(b => b.Content, 5).Content);
        Assert.Equal(5, new Box<int?>(null).With(b => b.Content, 5).Content);
        Assert.Equal(new Circle(3), new Box<Figure>(new Polygon([])).With(b => b.Content, new Circle(3)).Content);
    }

    [Fact]
    public void Allocates_what_hand_written_code_does()
    {
        static long Bytes(Func<State> edit)
        {
            edit();
            long before = GC.GetAllocatedBytesForCurrentThread();
            GC.KeepAlive(edit());
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(
            Bytes(() =>
                _state with
                {
                    User = _state.User with { Address = _state.User.Address! with { City = "Oslo" } },
                }
            ),
            Bytes(() => _state.With(s => s.User.Address!.City, "Oslo"))
        );
        Assert.Equal(0, Bytes(() => _state.With(s => s.Steps[1].Title, "build")));
    }

    private static T Rename<T>(T person, string name)
        where T : Person => person.With(p => p.Name, name);
}
