using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Reshape;
using Reshape.Typed;

var state = new State(
    new("Ada", new("London")),
    [new(1, "plan"), new(2, "build")],
    new Dictionary<string, int> { ["a"] = 1 }.AsReadOnly()
);
var (passed, failed) = (0, 0);

Check("Oslo", state.With(s => s.User.Address!.City, "Oslo").User.Address!.City);
Check("BUILD", state.Update(s => s.Steps[^1].Title, title => title.ToUpperInvariant()).Steps[1].Title);
Check(true, state.With(2, (s, id) => s.Steps.First(x => x.Id == id).Done, true).Steps[1].Done);
Check(0, state.Remove(s => s.Steps.Where(x => !x.Done).Each()).Steps.Length);
Check(2, state.With(s => s.Scores["b"], 2).Scores["b"]);
Check(true, ReferenceEquals(state, state.With(s => s.User, new Person("Ada", new("London")))));
Check("Acme", Rename(new Employee("Ada", "Acme")).Company);
Check(
    "lamp",
    new Parcel<string> { Content = "book" }
        .With(p => p.Content, "lamp")
        .Content
);
Check("x", Lens.Of((State s) => s.Steps).Find(x => x.Id == 2).Then(x => x.Title).Set(state, "x").Steps[1].Title);

var entity = Entity.Of(state, Equality.Deep<State>());
Check("Bo", entity.SetPath("user.name", "Bo").Value.User.Name);
Check(true, ReferenceEquals(entity, entity.Set(_ => entity.DeepClone())));
Check(false, ReferenceEquals(state.Scores, entity.DeepClone().Scores));
Check(1, Entity.Of(new Parcel<List<int>> { Content = [1] }).DeepClone().Content![0]);
Check("Bo", Recipe.Of<Person>(Rename).At(Lens.Of((State s) => s.User)).Apply(state).User.Name);

var config = new Config();
config.SetDeep(c => c.Next!.Sizes![0], 5);
Check(5, config.Next!.Sizes![0]);

var squares = Transducer.Start<int>().Filter(n => n % 2 == 1).Map(n => (long)n * n).Take(2);
Check(10L, squares.Reduce([1, 2, 3, 4, 5], 0L, (sum, n) => sum + n));
Check(2, (await squares.ToListAsync(Enumerable.Range(1, 9).ToAsyncEnumerable())).Count);
Check("Steps[7]", PathOfError(() => state.With(s => s.Steps[7].Done, true)));

foreach (var (expected, actual) in ObjectChecks.Run())
    Check(expected, actual);

// The script says which runtime it means to test.
Check(args is ["aot"], !RuntimeFeature.IsDynamicCodeCompiled);

Console.WriteLine($"{passed} passed, {failed} failed");
return failed == 0 ? 0 : 1;

void Check<T>(T expected, T actual, [CallerArgumentExpression(nameof(actual))] string? code = null)
{
    if (EqualityComparer<T>.Default.Equals(expected, actual))
    {
        passed++;
        return;
    }

    failed++;
    Console.Error.WriteLine($"{code}: expected {expected}, got {actual}");
}

static T Rename<T>(T person)
    where T : Person => person.With(p => p.Name, "Bo");

static string? PathOfError(Action edit)
{
    try
    {
        edit();
        return null;
    }
    catch (ReshapeDataException error)
    {
        return error.Path;
    }
}

record Address(string City);

record Person(string Name, Address? Address = null);

record Employee(string Name, string Company) : Person(Name);

record struct Chore(int Id, string Title, bool Done = false);

record State(Person User, ImmutableArray<Chore> Steps, IReadOnlyDictionary<string, int> Scores);

class Parcel<T>
{
    public T? Content { get; init; }
}

class Config
{
    public Config? Next { get; set; }

    public List<int>? Sizes { get; set; }
}
