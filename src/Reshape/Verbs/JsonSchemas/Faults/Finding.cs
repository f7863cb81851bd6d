using Reshape.Values;
using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>A fault on its way out of a check. Its path starts at the value that is being explained.</summary>
internal sealed record Finding(string Code, string Message)
{
    public const string IsRequired = "is required";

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
        var nearest = value.IsString && allowed.Length > 1 ? Spelling.Nearest(value.AsString(), texts) : null;
        var hint = nearest is null ? "" : $" (did you mean {PathText.Quote(nearest)}?)";
        return new("other", $"must be {Listed(allowed)}{hint}");
    }

    public static Finding UnknownKey(string key, Value owner, IEnumerable<string> known)
    {
        var hint = Spelling.Suggest(key, known.Where(name => owner[name].IsMissing));
        return new Finding("unknown", hint is null ? "is not in the schema" : $"is not in the schema ({hint})").Under(
            key
        );
    }

    /// <summary>"a string or null".</summary>
    public static string Wanted(Kinds kinds) => AnyOf([.. KindNames.Covering(kinds).Select(type => type.Wanted)]);

    /// <summary>"a, b or c".</summary>
    public static string AnyOf(string[] choices) =>
        choices.Length < 2 ? string.Concat(choices) : $"{string.Join(", ", choices[..^1])} or {choices[^1]}";

    public static string Listed(Value[] values) =>
        values is [var only] ? Description.Preview(only, 200) : $"one of {Description.Preview([.. values], 200)}";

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
}
