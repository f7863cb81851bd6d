using Microsoft.CodeAnalysis;

namespace Reshape.Typed.Tests;

public class GeneratorTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void An_unrelated_edit_regenerates_nothing()
    {
        var model = Compiler.Parse("record R(int N, List<int> Items); class Other { }", "R.cs");
        var program = Compiler
            .Program("new R(1, []).With(r => r.Items.First(n => n > 1), 2); Equality.Deep<R>();")
            .AddSyntaxTrees(model);
        var driver = Compiler.Driver().RunGenerators(program, Stop);

        List<IncrementalStepRunReason> After(string edited) =>
            [
                .. driver
                    .RunGenerators(program.ReplaceSyntaxTree(model, Compiler.Parse(edited, "R.cs")), Stop)
                    .GetRunResult()
                    .Results[0]
                    .TrackedOutputSteps.SelectMany(steps => steps.Value)
                    .SelectMany(step => step.Outputs)
                    .Select(output => output.Reason),
            ];

        Assert.Equal(
            [IncrementalStepRunReason.Cached],
            After("record R(int N, List<int> Items); class Other { int _added; }")
        );
        Assert.Equal([IncrementalStepRunReason.Modified], After("record R(int N, int[] Items); class Other { }"));
    }

    [Fact]
    public void A_path_of_members_becomes_nested_with()
    {
        string code = Compiler
            .Driver()
            .RunGenerators(Compiler.Program("state.With(s => s.Origin.X, 1);"), Stop)
            .GetRunResult()
            .GeneratedTrees.Single()
            .ToString();
        var lines = code.Split('\n')
            .Select(line => line.Trim().Replace("global::", "", StringComparison.Ordinal))
            .SkipWhile(line => !line.StartsWith("int next", StringComparison.Ordinal));

        Assert.Equal(
            """
            int next = (int)value;
            if (!(comparer is null ? Reshape.Typed.CompilerServices.Sameness.Holds(v2, next) : comparer.Equals(v2, next)))
            {
            var copy1 = v1 with { X = next };
            var copy0 = v0 with { Origin = copy1 };
            return copy0;
            }
            return source;
            """,
            string.Join('\n', lines.Take(8))
        );
    }

    [Fact]
    public void Types_of_another_assembly_are_copied_compared_and_cloned() =>
        Assert.Equal(
            7,
            Compiler.Run(
                Compiler.Program(
                    """
                    var config = new Config { Owner = new Employee("Ada", "Acme") }.With(c => c.Db!.Pool!.Size, 5);
                    var clone = Entity.Of(config).DeepClone();
                    bool same = Equality.Deep<Config>().Equals(config, clone) && Equality.Deep<State>().Equals(Entity.Of(state).DeepClone(), state);
                    clone.Fixed.Spare.Size = 2;
                    return same && !Equality.Deep<Config>().Equals(config, clone) ? clone.Db!.Pool!.Size + clone.Fixed.Spare.Size + config.Fixed.Spare.Size : -1;
                    """
                )
            )
        );

    [Fact]
    public void A_test_binds_to_the_extension_method_of_its_own_namespace() =>
        Assert.Equal(
            3,
            Compiler.Run(
                Compiler.Program(
                    """
                    return Outer.Inner.C.M(state);

                    static class Far { public static bool Wanted(this Chore x) => x.Id == 1; }
                    namespace Near { static class E { public static bool Wanted(this Chore x) => x.Id == 3; } }
                    namespace Outer
                    {
                        using Near;
                        namespace Inner { static class C { public static int M(State state) => state.Get(s => s.Steps.First(x => x.Wanted()).Id); } }
                    }
                    """
                )
            )
        );

    [Theory]
    [InlineData(
        4,
        "return M(new C()).N; static T M<T>(T c) where T : C => c.With(x => x.N, 4); class C { public int N { get; init; } }"
    )]
    [InlineData(
        4,
        "return M(Entity.Of(state.User)).Value.Age; static Entity<T> M<T>(Entity<T> e) where T : Person => e.SetPath(\"age\", 4);"
    )]
    [InlineData(
        36,
        "return new K<Person>().Age(Lens.Of((State s) => s.User)).Get(state); class K<T> where T : Person { public Lens<U, int> Age<U>(Lens<U, T> l) => l.Then(p => p.Age); }"
    )]
    [InlineData(
        4,
        "return M(new Dictionary<char, int>(), 'a', 4)['a']; static Dictionary<K, V> M<K, V>(Dictionary<K, V> d, K k, V v) where K : notnull => d.With(k, (d, k) => d[k], v);"
    )]
    [InlineData(
        4,
        "return Entity.Of(new O<int>.I<char>().With(i => i.V, 4)).DeepClone().V; class O<T> where T : struct { public class I<U> { public T V { get; init; } public List<U> L { get; } = []; } }"
    )]
    [InlineData(4, "return Entity.Of((1, 2, 3, 4, 5, 6, 7, 8, new int[1]).With(t => t.Item8, 4)).DeepClone().Item8;")]
    [InlineData(1, "return state.Get(delegate (State s) { return s.Steps.First(delegate { return true; }).Id; });")]
    [InlineData(3, "return state.Get(^1, (s, i) => s.Steps[i].Id);")]
    [InlineData(
        2,
        "return C.M(state); class C { public class N { public static int Z = 1; } const int Y = 1; public static int M(State t) => t.Get(s => s.Steps.First(x => x.Id == N.Z + Y && x is { Id: not Y }).Id); }"
    )]
    [InlineData(
        6,
        "var c = new C(); c.SetDeep(c => c.P!.Value.Top, 1); c.SetDeep(c => c.L![0].Top, 2); c.SetDeep(c => c.A![0]![0], 3); return c.P!.Value.Top + c.L![0].Top + c.A![0]![0]; "
            + "class C { public Margin? P { get; set; } public List<Margin>? L { get; set; } public int[]?[]? A { get; set; } }"
    )]
    public void Unusual_calls_compile_and_run(int expected, string code) =>
        Assert.Equal(expected, Compiler.Run(Compiler.Program(code)));

    [Fact]
    public void Files_with_one_name_do_not_clash()
    {
        SyntaxTree File(string folder) =>
            Compiler.Parse(
                $"static class {folder} {{ public static int M(State t) => t.Get(s => s.Steps.Last(x => true).Id); }}",
                $"{folder}/Same.cs"
            );
        Assert.Equal(
            6,
            Compiler.Run(Compiler.Program("return A.M(state) + B.M(state);").AddSyntaxTrees(File("A"), File("B")))
        );
    }

    [Fact]
    public async Task Other_methods_with_our_names_are_left_alone()
    {
        var program = Compiler.Program(
            """
            new List<int>().Remove(1);
            Lens.From((State s) => s.User, (s, u) => s).Then(Lens.From((Person p) => p.Age, (p, n) => p)).Get(state);
            """
        );

        Assert.Empty(Compiler.Driver().RunGenerators(program, Stop).GetRunResult().GeneratedTrees);
        Assert.Empty(await Compiler.Diagnose(program));
    }

    [Fact]
    public async Task A_value_that_is_known_not_to_be_null_gets_no_warning() =>
        Assert.Empty(
            await Compiler.Diagnose(
                Compiler.Program(
                    """
                    string? line = Console.ReadLine();
                    state.With(s => s.Preferences!.Locale, line);
                    state.With(s => s.User.Name, Console.ReadLine()!);
                    if (line is not null)
                        state.With(s => s.User.Name, line);
                    """
                )
            )
        );
}
