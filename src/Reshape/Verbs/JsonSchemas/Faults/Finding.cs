using Reshape.Values;
using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>A fault on its way out of a check. Its path starts at the value that is being explained.</summary>
internal sealed record Finding(string Code, string Message)
{
    public const string IsRequired = "is required";

    // In characters.
    private const int LongestList = 200;

    // A hint compares the value with every choice, for each fault.
    private const int MostChoicesForHint = 2_000;

    public static readonly Finding NotAllowed = new("other", "is not allowed here");

    public string Path { get; private init; } = "";

    /// <summary>How many keys and indexes the path has.</summary>
    public int Depth { get; private init; }

    public static Finding WrongType(Kinds wanted, Value value) =>
        wanted == Kinds.None
            ? NotAllowed
            : new("type", $"must be {Wanted(wanted)}, but is {Constraints.Describe(value)}");

    public static Finding NotAmong(Value[] allowed, Value value)
    {
        if (allowed is [])
            return NotAllowed;
        var texts = allowed.Where(choice => choice.IsString).Select(choice => choice.AsString());
        var isWorthHint = value.IsString && allowed.Length is > 1 and <= MostChoicesForHint;
        var nearest = isWorthHint ? Nearest(value.AsString(), texts) : null;
        var hint = nearest is null ? "" : $" (did you mean {PathText.Quote(nearest)}?)";
        return new("other", $"must be {Listed(allowed)}{hint}");
    }

    public static Finding UnknownKey(string key, Value owner, IEnumerable<string> known)
    {
        var nearest = Nearest(key, known.Where(name => owner[name].IsMissing));
        var hint = nearest is null ? "" : $" (did you mean {nearest}?)";
        return new Finding("unknown", $"is not in the schema{hint}").Under(key);
    }

    /// <summary>"a string or null".</summary>
    public static string Wanted(Kinds kinds) => AnyOf([.. KindNames.Covering(kinds).Select(type => type.Wanted)]);

    /// <summary>"a, b or c".</summary>
    public static string AnyOf(string[] choices) =>
        choices.Length < 2 ? string.Concat(choices) : $"{string.Join(", ", choices[..^1])} or {choices[^1]}";

    public static string Listed(Value[] values) =>
        values is [var only]
            ? Description.Preview(only, LongestList)
            : $"one of {Description.Preview([.. values.Take(LongestList)], LongestList)}";

    public static string Counted(long count, string unit) => count == 1 ? $"1 {unit}" : $"{count} {unit}s";

    public static string Key(string key) => PathText.Child("", key);

    /// <summary>A subschema in a sentence: its only value, its title, or else its place.</summary>
    public static string NameOf(Subschema schema)
    {
        if (schema.Keywords is [AllowedValues allowed])
            return Listed(allowed.Values);
        if (schema.Title is not null)
            return PathText.Quote(schema.Title);
        if (schema.Keywords is [Reference { DynamicAnchor: null, Target.Place: not "" } reference])
            return NameOf(reference.Target);
        return $"the schema at {schema.Place}";
    }

    /// <summary>The same finding, as the container of its value sees it.</summary>
    public Finding Under(PathPart part) =>
        this with
        {
            Path = PathText.Join(PathText.Child("", part), Path),
            Depth = Depth + 1,
        };

    // Any one character is a single slip from any other, so only its case can be a hint.
    private static string? Nearest(string text, IEnumerable<string> known) =>
        text.Length > 1
            ? Spelling.Nearest(text, known)
            : known.FirstOrDefault(name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
}
