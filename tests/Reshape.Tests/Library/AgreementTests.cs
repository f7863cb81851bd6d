using System.Text.Json.Nodes;
using CsCheck;

namespace Reshape.Tests.Library;

/// <summary>The same random paths and edits, on a value, on a JsonNode and on a draft.</summary>
public class AgreementTests
{
    private static readonly Gen<string> Keys = OneOf("a", "b", "c", "0");
    private static readonly Gen<Value> Scalars = OneOf<Value>(
        Value.Null,
        true,
        0,
        1,
        2,
        1.50m,
        "",
        "añ",
        Value.EmptyObject,
        Value.EmptyArray
    );

    private static readonly Gen<Value> Values = Gen.Recursive<Value>(
        (depth, inner) =>
            depth >= 3
                ? Scalars
                : Gen.Frequency(
                    (depth, Scalars),
                    (2, inner.Array[0, 3].Select(items => Value.Array(items.AsSpan()))),
                    (3, Gen.Select(Keys, inner).Array[0, 4].Select(entries => Value.Object(entries.AsSpan())))
                )
    );

    private static readonly Gen<KeyPath> Parts = Gen.Frequency(
        (6, Keys.Select(key => KeyPath.Of(key))),
        (2, Gen.Int[-2, 3].Select(index => KeyPath.Of(index))),
        (
            5,
            OneOf<KeyPath>(
                Step.All,
                Step.Last,
                Step.Slice(1),
                Step.Keys("b", "a", "b"),
                Step.Indexes(2, 0, -1, 4),
                Step.Where(child => child.Count > 0),
                Step.Find(child => child.IsTruthy),
                Step.WhereKey(key => key != "a"),
                Step.From(all => all.Count - 1),
                Step.Descend("a"),
                Step.Descend(Step.All),
                "[?.a == .b]",
                "[/[ab]/]",
                "0",
                KeyPath.FromPointer("/-"),
                KeyPath.FromPointer("/0"),
                KeyPath.FromJsonPath("$[::-1]"),
                KeyPath.FromJsonPath("$[?@ != $.a]"),
                KeyPath.FromJsonPath("$..[0,'a']")
            )
        )
    );

    private static readonly Gen<KeyPath> Paths = Parts
        .Array[1, 3]
        .Select(parts => parts.Aggregate((path, next) => path.Then(next)));

    private static readonly Gen<PathOptions> Options = Gen.Select(
        Gen.Enum<Obstacle>(),
        Gen.Int[0, 4],
        (obstacle, strict) => new PathOptions { OnObstacle = obstacle, RequireParents = strict == 0 }
    );

    [Fact]
    public void Value_and_JsonNode_read_the_same() => Sample(Gen.Select(Values, Paths), pair =>
        {
            var (value, path) = pair;
            var node = value.ToJsonNode();
            Assert.Equal(Reshape.Values.Interop.JsonNodes.Read(node).ToJson(), Value.From(node).ToJson());
            Assert.Equal(value.Get(path).ToJson(), Value.From(node.GetAt(path)).ToJson());
            Assert.Equal(value.Has(path), node.HasAt(path));
            Assert.Equal(value.Locate(path), node.LocateAt(path).Select(found => (found.Path, Value.From(found.Node))));
        });

    [Fact]
    public void Value_and_JsonNode_edit_and_fail_the_same() =>
        Sample(Gen.Select(Values.Where(value => value.Count > 0), Paths, Values, Options), sample =>
        {
            var (value, path, to, options) = sample;
            Func<Value, Value> update = old => old.IsTruthy ? [old, to] : Value.Missing;
            Agree(value, () => value.Set(path, to, options), node => node.SetAt(path, to, options));
            Agree(value, () => value.Update(path, update, options), node => node.UpdateAt(path, update, options));
            Agree(
                value,
                () => value.Remove(path, options),
                node => Assert.Equal(node.RemoveAt(path, options), value.Locate(path).Count > 0)
            );
        });

    [Fact]
    public void A_draft_gives_what_the_same_sets_give_one_by_one() =>
        Sample(
            Gen.Select(Values, Gen.Select(OneOf<object>("a", "b", 0, 2, -1).Array[1, 3], Values).Array[1, 5]),
            sample =>
            {
                var expected = sample.Item1;
                var actual = sample.Item1.Edit(draft =>
                {
                    foreach (var (parts, to) in sample.Item2)
                    {
                        // JSONPath's steps, like a draft's, do not cross arrays.
                        var path = KeyPath.FromJsonPath(
                            "$" + string.Concat(parts.Select(part => part is string ? $"['{part}']" : $"[{part}]"))
                        );
                        if (Record.Exception(() => expected = expected.Set(path, to)) is null)
                            parts
                                .Aggregate(draft, (parent, part) =>
                                    part is string key ? parent[key] : parent[(int)part]
                                )
                                .Value = to;
                    }
                });
                Assert.Equal(expected.ToJson(), actual.ToJson());
            }
        );

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static void Sample<T>(Gen<T> gen, Action<T> check)
    {
        var random = new PCG(1, 2024);
        for (var i = 0; i < 4000; i++)
        {
            var sample = gen.Generate(random, null, out _);
            if (Record.Exception(() => check(sample)) is { } failure)
                Assert.Fail($"{sample}\n{failure}");
        }
    }

    private static void Agree(Value original, Func<Value> edit, Action<JsonNode> editInPlace)
    {
        var (expected, node) = (original, original.ToJsonNode());
        var error = Record.Exception(() => expected = edit());
        var errorInPlace = Record.Exception(() => editInPlace(node));
        Assert.True(error is null or ReshapeDataException, error?.ToString());

        // In place, the root cannot become another kind.
        if (expected.Kind != original.Kind)
            (expected, error) = (original, Assert.IsType<ReshapeDataException>(errorInPlace));
        Assert.Equal(error?.Message, errorInPlace?.Message);
        Assert.Equal(expected.ToJson(), Value.From(node).ToJson());
    }
}
