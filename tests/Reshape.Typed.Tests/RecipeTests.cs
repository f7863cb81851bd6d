namespace Reshape.Typed.Tests;

public class RecipeTests
{
    private static readonly Lens<Person, int> Age = Lens.Of((Person p) => p.Age);
    private static readonly Recipe<Person> Birthday = Recipe.Update(Age, age => age + 1);
    private static readonly Recipe<Person> Twice = Recipe.Of<Person>(p => p with { Age = p.Age * 2 });

    [Fact]
    public void Recipes_apply_in_order()
    {
        Assert.Equal(62, Birthday.Then(Twice).Apply(new Person("Ada")).Age);
        Assert.Equal(3, Recipe.All(Recipe.Set(Age, 1), Recipe.All(Twice, Birthday)).Apply(new Person("Ada")).Age);
    }

    [Fact]
    public void A_recipe_that_changes_nothing_keeps_the_entity()
    {
        var entity = Entity.Of(new Person("Ada"));

        Assert.Same(entity, entity.Apply(Recipe.All<Person>()));
        Assert.Same(entity, entity.Apply(Recipe.Remove(Lens.Of((Person p) => p.Address))));
        Assert.Same(entity, entity.Apply(Birthday, EqualityComparer<Person>.Create((a, b) => a?.Name == b?.Name)));
    }

    [Fact]
    public void A_recipe_nests_under_a_lens() =>
        Assert.Equal(37, Birthday.At(Lens.Of((State s) => s.User)).Apply(State.Sample).User.Age);

    [Fact]
    public void A_recipe_for_a_base_type_serves_a_derived_one()
    {
        var employee = new Employee("Ada", "Acme");
        var move = Recipe.Of<Employee>(e => e with { Company = "Beta" });

        Assert.Equal("Acme", Birthday.Apply(employee).Company);
        Assert.Equal(31, Entity.Of(employee).Apply(Birthday).Value.Age);
        Assert.Equal(
            employee with
            {
                Company = "Beta",
                Age = 62,
            },
            Birthday.For<Employee>().Then(move).Then(Twice).Apply(employee)
        );
        Expect.ErrorAt("", () => Recipe.Of<Person>(_ => new("Bo")).Apply(employee));
    }
}
