using CsCheck;

namespace Reshape.Tests.Support;

/// <summary>Generators of JSON text, rich in the spellings that get lost.</summary>
public static class RandomJson
{
    public static Gen<string> Key { get; } =
        Gen.OneOf(
            "a",
            "b",
            "c",
            "id",
            "",
            "0",
            "a.b",
            "*",
            "x[1]",
            "é",
            "\\u0061b",
            "q\\\"",
            "__proto__",
            "length",
            "a_"
        );

    public static Gen<string> Scalar { get; } =
        Gen.OneOf(
            Gen.OneOf(
                "null",
                "true",
                "false",
                "0",
                "-0",
                "1",
                "1.0",
                "2.50",
                "1e2",
                "-1E-7",
                "9007199254740993",
                "123456789012345678901234567890",
                "3e500"
            ),
            Gen.Int[-1000, 1000].Select(number => number.ToString(System.Globalization.CultureInfo.InvariantCulture)),
            Gen.OneOf(
                    "a",
                    "b",
                    " ",
                    "é",
                    "日本",
                    "😀",
                    "\\n",
                    "\\\"",
                    "\\\\",
                    "\\/",
                    "\\u00e9",
                    "\\ud800",
                    "\\ud83d\\ude00",
                    "},{",
                    "// no",
                    "0123456789abcdefghijklmnopqrstuvwxyz"
                )
                .Array[0, 4]
                .Select(parts => $"\"{string.Concat(parts)}\"")
        );

    public static Gen<string> Text { get; } = Nested(3);

    public static Gen<Value> Values { get; } = Text.Select(text => Value.Parse(text));

    /// <summary>Runs a property on the same cases each time. CsCheck's own seed fixes only the first of them.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> check, int count = 500)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            var seed = random.ToString();
            cases.Generate(random, null, out _);
            cases.Sample(check, seed: seed, iter: 1, threads: 1);
        }
    }

    private static Gen<string> Nested(int depth)
    {
        if (depth == 0)
            return Scalar;
        var inner = Nested(depth - 1);
        return Gen.OneOf(
            Scalar,
            inner.Array[0, 4].Select(items => $"[{string.Join(',', items)}]"),
            Gen.Select(Key, inner)
                .Array[0, 4]
                .Select(entries =>
                    $"{{{string.Join(',', entries.DistinctBy(entry => entry.Item1).Select(entry => $"\"{entry.Item1}\":{entry.Item2}"))}}}"
                )
        );
    }
}
