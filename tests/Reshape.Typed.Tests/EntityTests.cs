namespace Reshape.Typed.Tests;

public class EntityTests
{
    private readonly Entity<State> _entity = Entity.Of(State.Sample);

    [Fact]
    public void Set_changes_several_members_and_keeps_the_comparer()
    {
        var entity = Entity.Of(new Person("Ada"), Equality.Deep<Person>());
        var next = entity.Set(p => p with { Name = "Bo", Age = 1 });

        Assert.Equal(("Bo", 1, "Ada"), (next.Value.Name, next.Value.Age, entity.Value.Name));
        Assert.Same(entity.Comparer, next.Comparer);
        Assert.Same(entity.Comparer, entity.SetPath("age", 2).Comparer);
    }

    [Fact]
    public void The_entitys_comparer_decides_unless_a_call_overrides_it()
    {
        var own = Entity.Of(new Person("Ada"));
        var deep = Entity.Of(own.Value, Equality.Deep<Person>());

        Assert.Same(own, own.Set(p => p with { Name = "Ada" }));
        Assert.NotSame(own, own.Set(p => p with { Tags = [] }));
        Assert.Same(own, own.Set(p => p with { Tags = [] }, deep.Comparer));
        Assert.Same(deep, deep.Set(p => p with { Tags = [] }));
        Assert.NotSame(deep, deep.Set(p => p with { }, ReferenceEqualityComparer.Instance));
        Assert.NotSame(own, own.SetPath("tags", new List<string>()));
        Assert.Same(deep, deep.SetPath("tags", new List<string>()));
        Assert.NotSame(deep, deep.SetPath("tags", [], EqualityComparer<List<string>>.Default));
        Assert.Same(own, own.SetPath("name", "ADA", StringComparer.OrdinalIgnoreCase));
    }

    [Fact]
    public void A_deep_comparer_sees_a_change_that_own_equality_hides()
    {
        var entity = Entity.Of(new Box<Row>(new(1, "old")), Equality.Deep<Box<Row>>());

        Assert.Equal("new", entity.SetPath("content", new Row(1, "new")).Value.Content.Text);
        Assert.Same(entity, entity.SetPath("content", new Row(1, "old")));
    }

    [Fact]
    public void SetPath_reads_every_kind_of_step()
    {
        const string Street = "user.address." + nameof(Address.Street);

        Assert.Equal("High", _entity.SetPath(Street, "High").Value.User.Address!.Street);
        Assert.Equal("x", _entity.SetPath("steps[1].title", "x").Value.Steps[1].Title);
        Assert.Equal("x", _entity.SetPath(".steps.1.title", "x").Value.Steps[1].Title);
        Assert.Equal("x", _entity.SetPath("Steps[-1].Title", "x").Value.Steps[2].Title);
        Assert.Equal([true, true, true], _entity.SetPath("steps[*].done", true).Value.Steps.Select(x => x.Done));
        Assert.Equal(9, _entity.SetPath("scores.a1", 9).Value.Scores["a1"]);
        Assert.Equal([0, 0, 0], _entity.SetPath("scores.*", 0).Value.Scores.Values);
        Assert.Equal(9, _entity.SetPath("""scores['a.\'"{b}\\']""", 9).Value.Scores["""a.'"{b}\"""]);
        Assert.Equal(new Point(3, 0), _entity.SetPath("cursor.x", 3).Value.Cursor);
        Assert.Equal(1, Entity.Of(new Dictionary<DayOfWeek, int>()).SetPath("monday", 1).Value[DayOfWeek.Monday]);
        Assert.Equal(1, Entity.Of(new Dictionary<long, int>()).SetPath("[-5]", 1).Value[-5]);
        Assert.Same(_entity, _entity.SetPath("user.age", 36));
    }

    [Fact]
    public void SetPath_converts_as_an_assignment_does()
    {
        Assert.Null(_entity.SetPath("user.address", null).Value.User.Address);
        Assert.Equal(new Point(1, 1), _entity.SetPath("cursor", new Point(1, 1)).Value.Cursor);
        Assert.Equal(2.0, Entity.Of(new Circle(1)).SetPath("radius", 2).Value.Radius);
        Assert.IsType<Employee>(_entity.SetPath("user", new Employee("Bo", "Acme")).Value.User);
    }

    [Fact]
    public void A_list_is_a_value_too()
    {
        var entity = Entity.Of(new List<Chore> { new(1, "a") });

        Assert.Equal([new(1, "b")], entity.SetPath("[0].title", "b").Value);
        Assert.Equal(2, entity.SetPath("[1]", new Chore(2, "c")).Value.Count);
        Assert.Equal([new(1, "a")], entity.Value);
    }

    internal sealed record Row(int Id, string Text)
    {
        public bool Equals(Row? other) => Id == other?.Id;

        public override int GetHashCode() => Id;
    }
}
