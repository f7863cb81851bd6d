using System.Globalization;

namespace Reshape.Tests.Agreement;

/// <summary>Records for generated programs to run on, with repeats, gaps and awkward spellings.</summary>
public static class SampleRecords
{
    private static readonly string[] Texts =
    [
        "a",
        "DTW",
        "Oslo",
        "oslo",
        " pad ",
        "",
        "é",
        "日本",
        "😀x",
        "a,b",
        "q\\\"t",
        "two\\nlines",
        "\\u0061",
        "=1+1",
        "12",
        "1.50",
        "a long text that passes every short prefix, 1",
        "a long text that passes every short prefix, 2",
    ];

    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "1",
        "1.0",
        "2.50",
        "2.5",
        "19.90",
        "-3",
        "0.1",
        "1e2",
        "100",
        "9007199254740993",
        "9007199254740992",
        "-9223372036854775808",
        "123456789012345678901234567890",
        "0.30000000000000004",
    ];

    private static readonly string[] Dates =
    [
        "2024-03-01",
        "2024-03-01T09:00:00Z",
        "2024-03-01T09:00:00.5Z",
        "2023-12-31 23:59:59+01:00",
    ];

    /// <summary>
    /// JSON texts. Flat records can be rows of a table. A field "e" is added if there is a value for it.
    /// </summary>
    public static string[] Make(Random random, int count, bool isFlat, Value extra)
    {
        var isRegular = isFlat || random.Next(2) == 0;
        return [.. Enumerable.Range(0, count).Select(i => Record(random, i, isFlat, isRegular, extra))];
    }

    private static string Record(Random random, int index, bool isFlat, bool isRegular, Value extra)
    {
        string Text() => $"\"{random.Pick(Texts)}\"";
        string Small() => random.Next(-2, 6).ToString(CultureInfo.InvariantCulture);

        List<(string Key, string Json)> fields =
        [
            ("n", index.ToString(CultureInfo.InvariantCulture)),
            ("g", Small()),
            ("x", random.Pick(Numbers)),
            ("k", $"\"{random.Pick(["a", "b", "c"])}\""),
            ("s", Text()),
            ("t", $"\"{random.Pick(Dates)}\""),
            ("b", random.Pick(["true", "false"])),
            ("opt", random.Pick([Small(), "null"])),
        ];
        if (!isFlat)
        {
            fields.Add(
                (
                    "any",
                    random.Pick([
                        Text(),
                        random.Pick(Numbers),
                        "null",
                        "true",
                        "[1]",
                        "{\"a\":1,\"b\":2}",
                        "{\"b\":2,\"a\":1}",
                    ])
                )
            );
            fields.Add(("tags", $"[{string.Join(',', Enumerable.Range(0, random.Next(3)).Select(_ => Text()))}]"));
            fields.Add(("o", $$"""{"a":{{Small()}},"s":{{Text()}}}"""));
            fields.Add(("items", $$"""[{"q":{{Small()}},"p":{{random.Pick(Numbers)}}},{"q":{{Small()}}}]"""));
        }
        if (!extra.IsMissing && !(isFlat && extra.IsContainer))
            fields.Add(("e", extra.ToJson()));
        if (!isRegular && index > 0)
            Disturb(random, fields);

        var colon = !isRegular && random.Next(10) == 0 ? " : " : ":";
        return $"{{{string.Join(',', fields.Select(field => $"\"{field.Key}\"{colon}{field.Json}"))}}}";
    }

    private static void Disturb(Random random, List<(string Key, string Json)> fields)
    {
        switch (random.Next(12))
        {
            case 0:
                fields.RemoveAt(random.Next(fields.Count));
                break;
            case 1:
                fields.Reverse();
                break;
            case 2:
                fields.Add(("g", "7"));
                break;
            case 3:
                fields[3] = ("\\u006b", fields[3].Json);
                break;
        }
    }
}
