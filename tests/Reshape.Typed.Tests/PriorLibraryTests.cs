namespace Reshape.Typed.Tests;

/// <summary>The typical job of each JavaScript library that this layer replaces.</summary>
public class PriorLibraryTests
{
    [Fact]
    public void Compose_transducers_builds_one_pass_from_lists_of_functions()
    {
        var prices = Transducer
            .Start<decimal>()
            .Filter([price => price > 0, price => price < 100])
            .Map([price => price * 2, price => price + 1]);

        Assert.Equal([21m, 41m], prices.ToList([10m, -1m, 20m, 500m]));
        Assert.Equal([0m, 3m], prices.Into([1m], new List<decimal> { 0m }));
        Assert.Equal(1062m, prices.Reduce([10m, 20m], 1000m, (sum, price) => sum + price));
    }

    [Fact]
    public void Optix_makes_curried_edits_from_typed_paths()
    {
        var chores = Lens.Of((State s) => s.Steps);
        Recipe<State> Finish(int id) => Recipe.Set(chores.Find(x => x.Id == id).Then(x => x.Done), true);
        var shout = Recipe.Update(chores.Each().Then(x => x.Title), title => title.ToUpperInvariant());
        var sweep = Recipe.Remove(chores.Where(x => x.Done));

        Assert.Equal([new Chore(2, "BUILD")], Finish(3).Then(shout).Then(sweep).Apply(State.Sample).Steps);
        Assert.Equal("ship", chores.At(^1).Then(x => x.Title).Get(State.Sample));
    }

    [Fact]
    public void Easy_set_assigns_through_absent_parents()
    {
        var config = new Config();
        config.SetDeep(c => c.Replicas!["eu"].Pool!.Size, 5);

        Assert.Equal(5, config.Replicas!["eu"].Pool!.Size);
    }

    [Fact]
    public void Object_recipes_edits_an_entity_and_notices_when_nothing_changed()
    {
        var ada = Entity.Of(
            new Employee("Ada", "Acme") { Address = new("London"), Tags = ["new"] },
            Equality.Deep<Employee>()
        );
        static Recipe<Person> MoveTo(string city) => Recipe.Of<Person>(p => p.With(x => x.Address!.City, city));

        var next = ada.Set(e => e with { Age = 37, Company = "Beta" })
            .SetPath("address.street", "High")
            .Apply(MoveTo("Oslo"));

        Assert.Equal(
            (37, "Beta", new Address("Oslo", "High")),
            (next.Value.Age, next.Value.Company, next.Value.Address)
        );
        Assert.Same(ada, ada.SetPath("tags", new List<string> { "new" }).Apply(MoveTo("London")));
        Assert.NotSame(ada.Value.Tags, ada.DeepClone().Tags);
    }
}
