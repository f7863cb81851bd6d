using System.Globalization;
using Microsoft.CodeAnalysis;

namespace Reshape.Typed.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("RSH001", "is not a path", "state.With(s => s.Current + 1, 1);")]
    [InlineData("RSH001", "is not a path", "state.With(s => s.User.Name.Trim(), \"\");")]
    [InlineData("RSH001", "is not a path", "state.With(s => state.Current, 1);")]
    [InlineData("RSH001", "is not a path", "state.With(state, (s, other) => other.Current, 1);")]
    [InlineData("RSH001", "is not a path", "state.With(s => s.Steps.Skip(1).First().Id, 1);")]
    [InlineData("RSH001", "is not a path", "state.With(s => s.Steps.Where((x, i) => i > 0).Each().Id, 1);")]
    [InlineData("RSH001", "is not a path", "state.With(s => s.Steps.FirstOrDefault(new Chore(1, \"\")).Id, 1);")]
    [InlineData(
        "RSH001",
        "is not a path",
        "state.With(s => s.Size, 1); static class E { extension(State s) { public int Size => 1; } }"
    )]
    [InlineData("RSH001", "Index a list with an int", "new int[2].With(a => a[1..], []);")]
    [InlineData("RSH001", "to a derived class", "state.With(s => (long)s.Current, 1);")]
    [InlineData("RSH001", "Add .Each()", "state.Remove(s => s.Steps.Where(x => x.Done));")]
    [InlineData("RSH001", "Use GetAll", "state.Get(s => s.Steps.Each().Id);")]
    [InlineData("RSH001", "one expression", "state.With(s => { Console.Beep(); return s.Current; }, 1);")]
    [InlineData("RSH001", "Lens.Of", "Func<State, int> path = s => s.Current; state.With(path, 1);")]
    [InlineData("RSH001", "Lens.Of", "state.With(Path, 1); static int Path(State s) => s.Current;")]
    [InlineData("RSH001", "Add a member", "state.Remove(s => s);")]
    [InlineData(
        "RSH001",
        "Pass that argument",
        "state.Get(s => s.Steps[C.Line()]); class C { public static int Line([System.Runtime.CompilerServices.CallerLineNumber] int n = 0) => n; }"
    )]
    [InlineData("RSH003", "init accessor", "state.With(s => s.Steps.Count, 1);")]
    [InlineData(
        "RSH003",
        "init accessor",
        "new R().With(r => r.N, 1); record R { public int N { get; private init; } }"
    )]
    [InlineData(
        "RSH003",
        "init accessor",
        "new C(1).With(c => c.N, 1); class C(int n) { public int N { get; } = n * 2; }"
    )]
    [InlineData(
        "RSH003",
        "init accessor",
        "new C(1).With(c => c.N, 1); class C { public C(int n) { n++; N = n; } public int N { get; } }"
    )]
    [InlineData(
        "RSH003",
        "init accessor",
        "new C(1).With(c => c.N, 1); class C(int n) { public int N { get; } = n; public Guid Id { get; } = Guid.NewGuid(); }"
    )]
    [InlineData("RSH003", "init accessor", "state.With(s => s.Scores.Each().Key, \"\");")]
    [InlineData("RSH003", "Add .Value", "state.With(s => s.Scores.First(), default);")]
    [InlineData("RSH003", "not nullable", "state.Remove(s => s.User.Name);")]
    [InlineData("RSH003", "use With", "state.SetDeep(s => s.User.Name, \"\");")]
    [InlineData("RSH003", "use With", "state.SetDeep(s => s.Steps[0], state.Steps[1]);")]
    [InlineData(
        "RSH003",
        "C.M cannot be assigned",
        "new C().SetDeep(c => c.M.Top, 1); class C { public Margin M { get; } }"
    )]
    [InlineData("RSH004", "Make it internal", "class C { record R(int N); object M() => new R(1).With(r => r.N, 2); }")]
    [InlineData("RSH004", "Make it internal", "new R(1).With(r => r.N, 2); file record R(int N);")]
    [InlineData("RSH004", "Make it internal", "record R { int N { get; init; } R M() => this.With(r => r.N, 2); }")]
    [InlineData(
        "RSH004",
        "Make it internal",
        "class C { static bool T(Chore x) => true; object M(State s) => s.Remove(s => s.Steps.First(T)); }"
    )]
    [InlineData(
        "RSH004",
        "Make it internal",
        "class C { C() { } object M(State s) => s.Remove(s => s.Steps.First(x => new C() != null)); }"
    )]
    [InlineData("RSH004", "anonymous type", "new { N = 1 }.With(a => a.N, 2);")]
    [InlineData("RSH004", "anonymous type", "state.Get(new { N = 1 }, (s, a) => s.Steps[a.N]);")]
    [InlineData(
        "RSH004",
        "local function",
        "state.Remove(s => s.Steps.First(x => T(x))); static bool T(Chore x) => true;"
    )]
    [InlineData(
        "RSH004",
        "type parameter T",
        "static class C { static Box<T> M<T>(Box<T> box) => box.With(b => b.Label, \"\"); }"
    )]
    [InlineData("RSH004", "type parameter T", "static class C { static object M<T>() => Equality.Deep<T>(); }")]
    [InlineData("RSH006", "Did you mean 'Address'?", "Entity.Of(state).SetPath(\"user.adress.city\", \"\");")]
    [InlineData("RSH006", "position 6", "Entity.Of(state).SetPath(\"steps[0.id\", 1);")]
    [InlineData("RSH006", "position 5", "Entity.Of(state).SetPath(\"user..age\", 1);")]
    [InlineData("RSH006", "[*] for every item", "Entity.Of(state).SetPath(\"steps.id\", 1);")]
    [InlineData("RSH006", "constant", "Entity.Of(state).SetPath($\"steps[{args.Length}].id\", 1);")]
    [InlineData("RSH006", "not empty", "Entity.Of(state).SetPath(\"\", state);")]
    [InlineData(
        "RSH006",
        "not a key of type int",
        "Entity.Of(new Dictionary<int, int>()).SetPath(\"[3000000000]\", 1);"
    )]
    [InlineData("RSH006", "exact case", "Entity.Of(new R(1, 2)).SetPath(\"id\", 1); record R(int Id, int ID);")]
    [InlineData("RSH007", "ends at int, but the value is string", "Entity.Of(state).SetPath(\"user.age\", \"1\");")]
    [InlineData("RSH007", "ends at int, but the value is null", "Entity.Of(state).SetPath(\"user.age\", null);")]
    [InlineData("RSH007", "ends at int", "Entity.Of(state).SetPath(\"user.age\", default);")]
    [InlineData("RSH007", "ends at int, but the value is long", "state.With(s => s.Current, 1L);")]
    [InlineData("RSH007", "the value is object", "state.With(s => s.User.Name, new object());")]
    [InlineData("RSH007", "ends at byte", "new Box<byte>(1).With(b => b.Content, 300);")]
    [InlineData("RSH007", "ends at int", "state.With(s => s.User.Address?.Zip, null);")]
    [InlineData("RSH007", "Write !.", "state.Update(s => s.User.Address?.Zip, n => n + 1);")]
    [InlineData(
        "RSH007",
        "comparer",
        "Entity.Of(new Circle(1)).SetPath(\"radius\", 1, EqualityComparer<int>.Default);"
    )]
    [InlineData("RSH008", "method group", "Func<State, Func<State, int>, int> get = TypedPaths.Get;")]
    [InlineData("RSH008", "method group", "Func<State> clone = Entity.Of(state).DeepClone;")]
    [InlineData("RSH008", "expression tree", "new[] { state }.AsQueryable().Select(x => x.Get(s => s.Current));")]
    [InlineData(
        "RSH008",
        "expression tree",
        "_ = from x in new[] { state }.AsQueryable() select x.Get(s => s.Current);"
    )]
    [InlineData("RSH008", "dynamic", "dynamic n = 1; Entity.Of(state).SetPath(\"current\", n);")]
    [InlineData("RSH008", "step of a path", "state.Steps.Each();")]
    [InlineData("RSH008", "step of a path", "state.Update(s => s.Current, n => state.Steps.Each().Id);")]
    [InlineData("RSH008", "inside an index", "state.Remove(s => s.Steps.First(x => x.Title.Each() == 'a'));")]
    [InlineData("RSH008", "inside an index", "state.Remove(s => s.Steps.First(x => x.Get(y => y.Done)));")]
    [InlineData(
        "RSH009",
        "not an auto-property",
        "new C().With(c => c.N, 1); class C { int[] _n = [0]; public int N { get => _n[0]; set => _n[0] = value; } }"
    )]
    [InlineData(
        "RSH009",
        "hidden field _cache",
        "new C().With(c => c.N, 1); class C { object? _cache; public int N { get; set; } }"
    )]
    [InlineData(
        "RSH009",
        "D.N is not an auto-property",
        "new C().With(c => c.N, 1); class C { public virtual int N { get; set; } } class D : C { public override int N { get => 1; set { } } }"
    )]
    [InlineData("RSH009", "cannot be seen", "new Counter().With(c => c.Name, \"\");")]
    [InlineData("RSH009", "cannot be seen", "Entity.Of(new Counter()).DeepClone();")]
    [InlineData(
        "RSH009",
        "an event",
        "new C().With(c => c.N, 1); class C { public event Action? E; public int N { get; set; } }"
    )]
    [InlineData(
        "RSH009",
        "disposable",
        "new C().With(c => c.N, 1); class C : IDisposable { public int N { get; set; } public void Dispose() { } }"
    )]
    [InlineData(
        "RSH009",
        "not known to be a record",
        "((I)null!).With(i => i.N, 1); interface I { int N { get; set; } }"
    )]
    [InlineData("RSH009", "not a collection", "state.With(s => s.User.Name[0], 'x');")]
    [InlineData("RSH009", "not a collection", "new Queue<int>().With(q => q.Each(), 1);")]
    [InlineData(
        "RSH009",
        "StringBuilder cannot be cloned",
        "Entity.Of(new Box<System.Text.StringBuilder>(new())).DeepClone();"
    )]
    [InlineData("RSH009", "object cannot be cloned", "Entity.Of(new List<object>()).DeepClone();")]
    [InlineData("RSH009", "derived type", "Entity.Of(new Person(\"\")).DeepClone(); file record Spy() : Person(\"\");")]
    [InlineData("RSH009", "without end", "Equality.Deep<N<int>>(); record N<T>(N<List<T>> Next);")]
    [InlineData("RSH010", "Person.Name is not nullable", "state.With(s => s.User.Name, null);")]
    [InlineData(
        "RSH010",
        "Person.Name is not nullable",
        "Entity.Of(state).SetPath(\"user.name\", Console.ReadLine());"
    )]
    public async Task Bad_input_has_a_number_and_a_fix(string id, string words, string code)
    {
        var diagnostic = Assert.Single(await Compiler.Diagnose(Compiler.Program(code)));

        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(words, diagnostic.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal("Program.cs", diagnostic.Location.GetLineSpan().Path);
    }

    [Theory]
    [InlineData("state.With(s => s.Steps[i].Id, 5)", "state.With(i, (s, i) => s.Steps[i].Id, 5)")]
    [InlineData(
        "state.Remove(s => s.Steps.First(x => x.Id == i || x.Title == key))",
        "state.Remove((i, key), (s, args) => s.Steps.First(x => x.Id == args.i || x.Title == args.key))"
    )]
    [InlineData("state.Get(s => s.Steps[_at])", "state.Get(_at, (s, at) => s.Steps[at])")]
    [InlineData("state.Get(s => s.Steps[seed])", "state.Get(seed, (s, seed) => s.Steps[seed])")]
    [InlineData(
        "state.Get(s => s.Steps.First(x => Likes(x)))",
        "state.Get(this, (s, self) => s.Steps.First(x => self.Likes(x)))"
    )]
    [InlineData("state.Get(s => s.Steps.First(Likes))", "state.Get(this, (s, self) => s.Steps.First(self.Likes))")]
    [InlineData(
        "state.Get(i + 1, (s, n) => s.Steps[n + i])",
        "state.Get((n: i + 1, i), (s, args) => s.Steps[args.n + args.i])"
    )]
    [InlineData(
        "state.With(value: 5, path: s => s.Scores[key])",
        "state.With(value: 5, argument: key, path: (s, key) => s.Scores[key])"
    )]
    [InlineData("Lens.Of((State s) => s.Steps[i])", "Lens.Of(i, (State s, int i) => s.Steps[i])")]
    public async Task A_capture_shows_the_call_that_compiles(string call, string rewritten)
    {
        static Compilation Using(string call) =>
            Compiler.Program(
                $$"""
                class C(int seed)
                {
                    private readonly int _at = 1;
                    public bool Likes(Chore x) => x.Id == _at + seed;
                    public object? M(State state, int i, string key) => {{call}};
                }
                """
            );

        var diagnostic = Assert.Single(await Compiler.Diagnose(Using(call)));

        Assert.Equal("RSH002", diagnostic.Id);
        Assert.EndsWith($": {rewritten}", diagnostic.GetMessage(CultureInfo.InvariantCulture));
        Assert.Empty(await Compiler.Diagnose(Using(rewritten)));
    }

    [Theory]
    [InlineData(
        "",
        "Page_razor.g.cs",
        "static class Page { static object M(State state) => state.With(s => s.Current, 1); }"
    )]
    [InlineData("", "Plain.cs", "static class Page { static Func<IEqualityComparer<int>> M() => Equality.Deep<int>; }")]
    [InlineData("new Made(1).With(m => m.N, 2);", "Made.g.cs", "record Made(int N);")]
    [InlineData("new Box<Made>(new(1)).With(b => b.Content.N, 2);", "Made.g.cs", "record Made(int N);")]
    [InlineData("Entity.Of(new R(new(1))).DeepClone(); record R(Made M);", "Made.g.cs", "record Made(int N);")]
    public async Task What_another_generator_wrote_is_refused(string code, string file, string generated)
    {
        var diagnostic = Assert.Single(await Compiler.Diagnose(Compiler.Program(code), new Writes(file, generated)));

        Assert.Equal("RSH005", diagnostic.Id);
        Assert.Contains("code-behind", diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("state.With(s => s.Nope, 1);")]
    [InlineData("state.With(s => s.Current, \"text\");")]
    [InlineData("state.With(s => s.Steps.First(x => x.Nope).Id, 1);")]
    [InlineData("state.With(s => s.Steps[].Id, 1);")]
    [InlineData("state.With(s => s.);")]
    public async Task Broken_code_is_left_to_the_compiler(string code)
    {
        var diagnostics = await Compiler.Diagnose(Compiler.Program(code));

        Assert.NotEmpty(diagnostics);
        Assert.All(diagnostics, diagnostic => Assert.Matches("^CS(?!8785)", diagnostic.Id));
    }

    [Fact]
    public async Task An_error_cannot_be_silenced()
    {
        var program = Compiler.Program("#pragma warning disable RSH001\nstate.With(s => 1, 1);");
        program = program.WithOptions(
            program.Options.WithSpecificDiagnosticOptions([new("RSH001", ReportDiagnostic.Suppress)])
        );

        Assert.False(Assert.Single(await Compiler.Diagnose(program)).IsSuppressed);
    }

    private sealed class Writes(string file, string text) : IIncrementalGenerator
    {
        public void Initialize(IncrementalGeneratorInitializationContext context) =>
            context.RegisterSourceOutput(context.ParseOptionsProvider, (output, _) => output.AddSource(file, text));
    }
}
