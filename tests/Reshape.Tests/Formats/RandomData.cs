namespace Reshape.Tests.Formats;

/// <summary>Seeded values and edits, full of the text that formats trip over.</summary>
internal sealed class RandomData(int seed, bool hasNulls = true)
{
    private static readonly string[] Pieces =
    [
        "a",
        "b",
        "key",
        "two words",
        " ",
        "  ",
        "\t",
        "\n",
        "\n",
        "\r",
        "\r\n",
        ",",
        ";",
        "|",
        "\"",
        "'",
        "`",
        "\\",
        "\\n",
        "#",
        " #",
        ":",
        ": ",
        "-",
        "- ",
        "---",
        "...",
        "?",
        "=",
        "+",
        "@",
        "$HOME",
        "$(id)",
        "&",
        "*",
        "!",
        "%",
        "<<",
        ">",
        "[",
        "]",
        "{",
        "}",
        "~",
        ".",
        "_",
        "//",
        "/*",
        "null",
        "true",
        "False",
        "no",
        "on",
        "y",
        "0",
        "1",
        "12",
        "007",
        "-5",
        "1.5",
        "1,5",
        "1,234",
        "1e3",
        "0x1F",
        "0o7",
        "1:30",
        ".inf",
        "nan",
        "2024-01-02",
        "sep=;",
        "export ",
        "é",
        "中",
        "😀",
        "\u00a0",
        "\u0085",
        "\u2028",
        "\ufeff",
        "\u007f",
        "\u001b",
        "\uffff",
    ];

    private static readonly string[] Numbers =
    [
        "0",
        "-0",
        "7",
        "-12",
        "1.0",
        "2.50",
        "1e2",
        "-1.5E-7",
        "9007199254740993",
        "0.1",
    ];

    public Random Random { get; } = new(seed);

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Random.Next(choices.Count)];

    public string Text() =>
        string.Concat(Enumerable.Range(0, Random.Next(4) == 0 ? Random.Next(7) : 1).Select(_ => Pick(Pieces)));

    public Value Any(int depth = 3) =>
        Random.Next(depth > 0 ? 9 : 6) switch
        {
            0 => hasNulls ? Value.Null : "",
            1 => Random.Next(2) == 0,
            2 => Value.Parse(Pick(Numbers)),
            < 6 => Text(),
            6 => Value.Array(Enumerable.Range(0, Random.Next(4)).Select(_ => Any(depth - 1))),
            7 => Value.Array(Enumerable.Range(0, Random.Next(4)).Select(_ => Object(depth - 1))),
            _ => Object(depth),
        };

    public Value Object(int depth = 3) =>
        Value.Object([.. Enumerable.Range(0, Random.Next(5)).Select(_ => (Text(), Any(depth - 1)))]);

    /// <summary>Changes, adds, removes, renames or moves one member somewhere inside a container.</summary>
    public Value Edit(Value value, Func<Value> fresh = null, bool reordersKeys = true)
    {
        fresh ??= () => Any(2);
        if (value.Kind is not (ValueKind.Array or ValueKind.Object))
            return fresh();
        List<(string Key, Value Value)> members =
        [
            .. value.Select((member, i) => (value.Kind == ValueKind.Object ? value.Keys[i] : "", member)),
        ];
        var (slot, newKey) = (Random.Next(members.Count), $"k{Random.Next(1_000_000)}");
        switch (members.Count == 0 ? 0 : Random.Next(10))
        {
            case 0:
                members.Insert(Random.Next(2) == 0 ? members.Count : slot, (newKey, fresh()));
                break;
            case 1:
                members.RemoveAt(slot);
                break;
            case 2:
                members[slot] = (members[slot].Key, fresh());
                break;
            case 3:
                members[slot] = (newKey, members[slot].Value);
                break;
            case 4 when reordersKeys || value.Kind == ValueKind.Array:
                members.Reverse(slot, members.Count - slot);
                break;
            default:
                members[slot] = (members[slot].Key, Edit(members[slot].Value, fresh, reordersKeys));
                break;
        }

        return value.Kind == ValueKind.Array
            ? Value.Array(members.Select(member => member.Value))
            : Value.Object([.. members]);
    }
}
