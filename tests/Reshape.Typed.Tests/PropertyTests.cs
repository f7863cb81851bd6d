using System.Collections.Immutable;
using System.Text.Json;
using CsCheck;

namespace Reshape.Typed.Tests;

public class PropertyTests
{
    private static readonly Gen<int> Small = Gen.Int[-1, 3];

    private static readonly Gen<Tree> Trees = Gen.Select(Small, Small.List[0, 3].Null(), (size, stops) =>
            new Theme { Size = size, Stops = stops }
        )
        .Null()
        .Array[0, 3]
        .Select(themes => ImmutableArray.Create<Theme?>(themes))
        .List[0, 3]
        .Select(rows => new Tree(
            rows.Count == 0 ? null : rows.Index().ToDictionary(row => row.Index, row => row.Item)
        ));

    [Fact]
    public void Generated_code_and_lenses_agree() => Check(Gen.Select(Trees, Small, Small, Small), sample =>
        {
            var (tree, key, i, value) = sample;
            var a = (key, i);

            var one = Lens.Of(a, (Tree t, (int Key, int I) a) => t.Rows![a.Key][a.I]!.Stops![a.I]);
            Agree(
                tree,
                () => tree.With(a, (t, a) => t.Rows![a.key][a.i]!.Stops![a.i], value),
                () => one.Set(tree, value)
            );
            Agree(
                tree,
                () => tree.Update(a, (t, a) => t.Rows![a.key][a.i]!.Stops![a.i], n => n * value),
                () => one.Update(tree, n => n * value)
            );
            Agree(tree, () => tree.Remove(a, (t, a) => t.Rows![a.key][a.i]!.Stops![a.i]), () => one.Remove(tree));
            Assert.Equal(tree.Get(a, (t, a) => t.Rows![a.key][a.i]!.Stops![a.i]), one.Get(tree));

            var many = Lens.Of(a, (Tree t, (int Key, int I) a) => t.Rows![a.Key][a.I]!.Stops!.Where(n => n > 0).Each());
            Agree(
                tree,
                () => tree.With(a, (t, a) => t.Rows![a.key][a.i]!.Stops!.Where(n => n > 0).Each(), value),
                () => many.Set(tree, value)
            );
            Agree(
                tree,
                () => tree.Remove(a, (t, a) => t.Rows![a.key][a.i]!.Stops!.Where(n => n > 0).Each()),
                () => many.Remove(tree)
            );

            var last = Lens.Of(i, (Tree t, int i) => t.Rows!.Values.Each().Last(x => x?.Size != i)!.Size);
            Agree(
                tree,
                () => tree.With(i, (t, i) => t.Rows!.Values.Each().Last(x => x?.Size != i)!.Size, value),
                () => last.Set(tree, value)
            );
            Assert.Equal(
                tree.GetAll(i, (t, i) => t.Rows!.Values.Each().Last(x => x?.Size != i)!.Size),
                last.GetAll(tree)
            );
        });

    [Fact]
    public void What_is_set_is_read_back_and_setting_it_again_changes_nothing() =>
        Check(Gen.Select(Trees, Small, Small), sample =>
        {
            var (tree, key, value) = sample;
            var next = tree.With(key, (t, key) => t.Rows![key][0]!.Size, value);

            Assert.Equal(value, next.Rows![key][0]!.Size);
            Assert.Same(next, next.With(key, (t, key) => t.Rows![key][0]!.Size, value));
        });

    [Fact]
    public void Deep_equality_agrees_with_the_serialized_text() => Check(Gen.Select(Trees, Small), sample =>
        {
            var (tree, value) = sample;
            var (deep, other) = (
                Equality.Deep<Tree>(),
                Entity.Of(tree.With(t => t.Rows!.Values.Each().Each()!.Stops!.LastOrDefault(), value)).DeepClone()
            );

            Assert.Equal(Json(tree) == Json(other), deep.Equals(tree, other));
            Assert.True(!deep.Equals(tree, other) || deep.GetHashCode(tree) == deep.GetHashCode(other));
        });

    [Fact]
    public void A_transducer_agrees_with_Linq() =>
        Check(Gen.Select(Gen.Int[0, 9].Array[0, 12], Gen.Select(Gen.Int[0, 5], Gen.Int[0, 4]).Array[0, 6]), sample =>
        {
            var (source, stages) = sample;
            var (chain, query) = (Transducer.Start<int>(), source.AsEnumerable());
            foreach (var (kind, n) in stages)
            {
                (chain, query) = kind switch
                {
                    0 => (chain.Map(x => (x * 3) + n), query.Select(x => (x * 3) + n)),
                    1 => (chain.Filter(x => x % 5 != n), query.Where(x => x % 5 != n)),
                    2 => (
                        chain.FlatMap(x => Enumerable.Range(x, n).ToList()),
                        query.SelectMany(x => Enumerable.Range(x, n))
                    ),
                    3 => (chain.Skip(n), query.Skip(n)),
                    4 => (chain.Take(n), query.Take(n)),
                    _ => (chain.Distinct(), query.Distinct()),
                };
            }

            Assert.Equal(query, chain.ToList(source));
            Assert.Equal(query, chain.ToList(source.Select(x => x)));
        });

    // CsCheck's own seed fixes only the first sample.
    private static void Check<T>(Gen<T> samples, Action<T> assert)
    {
        var random = new PCG(1, 20_240_607);
        for (int i = 0; i < 400; i++)
            assert(samples.Generate(random, null, out _));
    }

    private static string Json(Tree tree) =>
        JsonSerializer.Serialize(
            tree.Rows?.ToDictionary(row => row.Key, row => row.Value.IsDefault ? null : row.Value.ToArray())
        );

    private static void Agree(Tree tree, Func<Tree> generated, Func<Tree> lens)
    {
        string Outcome(Func<Tree> edit)
        {
            try
            {
                return edit() is var next && ReferenceEquals(next, tree) ? "same" : Json(next);
            }
            catch (ReshapeDataException error)
            {
                return error.Message;
            }
        }

        string before = Json(tree);
        Assert.Equal(Outcome(generated), Outcome(lens));
        Assert.Equal(before, Json(tree));
    }

    internal sealed record Tree(Dictionary<int, ImmutableArray<Theme?>>? Rows);
}
