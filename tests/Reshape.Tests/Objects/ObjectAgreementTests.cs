using System.Dynamic;
using System.Text.Json;
using CsCheck;
using Reshape.Objects;

namespace Reshape.Tests.Objects;

/// <summary>Objects and <see cref="Value"/> give the same answers to random paths and edits.</summary>
public class ObjectAgreementTests
{
    private static readonly JsonSerializerOptions[] AllOptions =
    [
        JsonSerializerOptions.Web,
        ModelContracts.Default.Options,
    ];

    private static readonly Gen<string> Hop = Gen.OneOf(
        Gen.OneOf("child", "twig.child", "map.a", "map.c", "map.*", "map[\"a\",\"b\"]", "map[/^a/]"),
        Gen.Select(
            Gen.OneOf("list", "array", "frozen"),
            Gen.OneOf("[0]", "[1]", "[-1]", "[3]", "[*]", "[1:]", "[?.n > 1]", "[0,2]"),
            (list, step) => list + step
        )
    );

    private static readonly Gen<string> TreePath = Hop.Array[1, 3].Select(hops => string.Join('.', hops));

    private static readonly Gen<string> NumberPath = Gen.Select(
        TreePath,
        Gen.OneOf(".n", ".twig.n", "..n"),
        (path, end) => path + end
    );

    private static readonly Gen<Value> AnyTree = TreeOf(3);

    [Fact]
    public void Reads_agree()
    {
        var anyPath = Gen.OneOf(
            TreePath,
            NumberPath,
            Gen.OneOf("", "list.n", "..s", "s[0]", "n.x", "*", "..*", "nope")
        );
        Gen.Select(AnyTree, anyPath, Gen.OneOf(AllOptions))
            .ForAll(
                drawn =>
                {
                    var (data, path, options) = drawn;
                    var tree = data.To<Tree>(options);
                    var value = Value.From(tree, options);
                    Assert.Equal(value.Get(path), tree.GetAt(path, options));
                    Assert.Equal(value.Has(path), tree.HasAt(path, options));
                    Assert.Equal(value.Locate(path), tree.LocateAt(path, options));
                },
                count: 300
            );
    }

    [Fact]
    public void Edits_agree()
    {
        var changed = 0;
        Gen.Select(AnyTree, TreeOf(2), TreePath, NumberPath, Gen.Int[0, 8], Gen.OneOf(AllOptions))
            .ForAll(
                drawn =>
                {
                    var (data, other, path, numbers, kind, options) = drawn;
                    var tree = data.To<Tree>(options);
                    var value = Value.From(tree, options);
                    var target = Value.From(other.To<Tree>(options), options);
                    Value Bump(Value n) => n.IsNullOrMissing ? n : n.AsInt32() + 1;
                    Value Mark(Value part) => part.IsNullOrMissing ? part : part.Set("s", "marked");
                    (Func<Value> Plain, Action InPlace, Func<Tree> Copy) edit = kind switch
                    {
                        0 => (
                            () => value.Set(numbers, 9),
                            () => tree.SetAt(numbers, 9, options),
                            () => tree.WithAt(numbers, 9, options)
                        ),
                        1 => (
                            () => value.Set(path, other),
                            () => tree.SetAt(path, other, options),
                            () => tree.WithAt(path, other, options)
                        ),
                        2 => (() => value.Update(numbers, Bump), () => tree.UpdateAt(numbers, Bump, options), null),
                        3 => (() => value.Update(path, Mark), () => tree.UpdateAt(path, Mark, options), null),
                        4 => (
                            () => value.Remove(path),
                            () => tree.RemoveAt(path, options),
                            () => tree.WithAt(path, Value.Missing, options)
                        ),
                        5 => (() => value.Remove(numbers), () => tree.RemoveAt(numbers, options), null),
                        6 => (
                            () => value.MergePatch(other),
                            () => tree.ApplyMergePatch(other, options),
                            () => tree.WithMergePatch(other, options)
                        ),
                        7 => (() => value.Merge(other), () => tree.MergeFrom(other, options: options), null),
                        _ => (
                            () => target,
                            () => tree.ApplyPatch(value.Diff(target), options),
                            () => tree.WithPatch(value.Diff(target), options)
                        ),
                    };

                    // A member cannot be absent, so the plain answer goes through the type too.
                    var expected = Outcome(() => Value.From(edit.Plain().To<Tree>(options), options));
                    if (edit.Copy is not null)
                        Assert.Equal(expected, Outcome(() => Value.From(edit.Copy(), options)));
                    Assert.Equal(value, Value.From(tree, options));
                    Assert.Equal(expected.IsMissing, Fails(edit.InPlace));
                    Assert.Equal(expected.IsMissing ? value : expected, Value.From(tree, options));
                    changed += expected.IsMissing || expected == value ? 0 : 1;
                },
                count: 600
            );
        Assert.InRange(changed, 200, 600);
    }

    [Fact]
    public void Patches_agree_on_objects_of_no_declared_type()
    {
        var pointer = Gen.OneOf("/child", "/list", "/0", "/1", "/-", "/n", "/map", "/a")
            .Array[1, 3]
            .Select(string.Concat);
        var operation = Gen.Select(
            Gen.OneOf("add", "add", "remove", "replace", "move", "copy", "test"),
            pointer,
            pointer,
            TreeOf(1),
            (op, path, from, value) => Value.Object(("op", op), ("path", path), ("from", from), ("value", value))
        );
        var applied = 0;
        Gen.Select(AnyTree, operation.Array[1, 3])
            .ForAll(
                drawn =>
                {
                    var (value, operations) = drawn;
                    var patch = Value.Array(operations.AsEnumerable());
                    var expando = value.To<ExpandoObject>();
                    var expected = Outcome(() => value.Patch(patch));
                    Assert.Equal(expected.IsMissing, Fails(() => expando.ApplyPatch(patch)));
                    Assert.Equal(expected.IsMissing ? value : expected, Value.From(expando));
                    applied += expected.IsMissing ? 0 : 1;
                },
                count: 1000
            );
        Assert.InRange(applied, 25, 1000);
    }

    private static bool Fails(Action edit) =>
        Outcome(() =>
        {
            edit();
            return true;
        }).IsMissing;

    /// <summary>Missing stands for an error.</summary>
    private static Value Outcome(Func<Value> run)
    {
        try
        {
            return run();
        }
        catch (ReshapeDataException)
        {
            return Value.Missing;
        }
    }

    private static Gen<Value> TreeOf(int depth)
    {
        var number = Gen.Int[0, 3].Select(n => (Value)n);
        if (depth == 0)
            return number.Select(n => Value.Object(("n", n)));
        var child = TreeOf(depth - 1);
        var list = child.Array[0, 3].Select(items => Value.Array(items.AsEnumerable()));
        var map = Gen.Select(Maybe(child), Maybe(child), (a, b) => Value.Object(("a", a), ("b", b)));
        var twig = Gen.Select(number, Maybe(child), (n, inner) => Value.Object(("n", n), ("child", inner)));
        Gen<Value>[] members = [number, Gen.Const((Value)"text"), child, twig, list, list, list, map];
        string[] names = ["n", "s", "child", "twig", "list", "array", "frozen", "map"];
        return members
            .Select(Maybe)
            .Zip(names)
            .Aggregate(Gen.Const(Value.EmptyObject), (soFar, next) =>
                Gen.Select(soFar, next.First, (tree, member) => tree.Set(next.Second, member))
            );
    }

    private static Gen<Value> Maybe(Gen<Value> some) =>
        Gen.Frequency((3, some), (2, Gen.Const(Value.Missing)), (1, Gen.Const(Value.Null)));
}
