using CsCheck;

namespace Reshape.Tests.Changes;

/// <summary>
/// Seeded pairs of values, most of them edits of one another, with odd keys, changed kinds and arrays that grow, shrink
/// and shuffle.
/// </summary>
internal sealed class ValuePairs(uint seed)
{
    private static readonly string[] Keys =
    [
        "a",
        "b",
        "id",
        "id",
        "",
        "a.b",
        "0",
        "1",
        "01",
        "-1",
        "-",
        "*",
        "{}",
        "[",
        "]",
        "[0]",
        "~",
        "~1",
        "/",
        "a/b",
        "\"",
        "\\",
        "\n",
        " ",
        "é😀",
        "x => x",
        "$a",
        "99999999999",
    ];

    private static readonly Value[] Scalars =
    [
        Value.Null,
        true,
        false,
        0,
        1,
        2,
        3,
        Value.Parse("1.0"),
        1.5,
        "",
        "x",
        "y",
    ];

    private readonly PCG _random = new(1, seed);

    public static void Check(Action<Value, Value> property, uint count = 3000)
    {
        for (var seed = 0u; seed < count; seed++)
        {
            var pairs = new ValuePairs(seed);
            var a = pairs.Any(3);
            var b = seed % 8 == 0 ? pairs.Any(3) : pairs.Edited(a);
            // Parsed values share no instances, and take other fast paths.
            (a, b) = seed % 2 == 0 ? (a, b) : (Value.Parse(a.ToJson()), Value.Parse(b.ToJson(indented: seed % 4 == 1)));
            try
            {
                property(a, b);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"seed {seed}: {a.ToJson()} and {b.ToJson()}", error);
            }
        }
    }

    public int Next(int below) => (int)_random.Next((uint)below);

    public Value Any(int depth) =>
        (depth == 0 ? 0 : Next(6)) switch
        {
            0 => Scalars[Next(Scalars.Length)],
            1 or 2 => Value.Array(Enumerable.Range(0, Next(7)).Select(_ => Any(depth - 1))),
            3 => Value.Object(("id", Next(5)), ("a", Any(depth - 1))),
            _ => Value.Object(
                Enumerable.Range(0, Next(5)).Select(_ => KeyValuePair.Create(Keys[Next(Keys.Length)], Any(depth - 1)))
            ),
        };

    public Value Edited(Value value)
    {
        if (Next(10) == 0)
            return Any(2);
        if (value.Kind == ValueKind.Array)
            return Value.Array(Edited([.. value], Edited, () => Any(1)));
        if (value.Kind == ValueKind.Object)
            return Value.Object(
                Edited(
                    [.. value.Entries],
                    entry => new(entry.Key, Edited(entry.Value)),
                    () => KeyValuePair.Create(Keys[Next(Keys.Length)], Any(2))
                )
            );
        return Next(2) == 0 ? value : Any(0);
    }

    private List<T> Edited<T>(List<T> children, Func<T, T> edit, Func<T> make)
    {
        children = [.. children.Where(_ => Next(6) > 0).Select(child => Next(3) == 0 ? edit(child) : child)];
        while (Next(3) == 0)
            children.Insert(Next(children.Count + 1), make());
        return Next(4) == 0 ? [.. children.OrderBy(_ => Next(100))] : children;
    }
}
