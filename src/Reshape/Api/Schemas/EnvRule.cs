namespace Reshape;

/// <summary>How an <see cref="EnvMap"/> reads one variable. The name of a type converts to a rule.</summary>
/// <param name="Type">
/// <c>string</c>, <c>number</c>, <c>integer</c>, <c>boolean</c>, <c>object</c>, <c>list</c>, <c>date</c>,
/// <c>regexp</c>, or the name of a parser of yours.
/// </param>
public sealed record EnvRule(string Type = "string")
{
    /// <summary>The value to use, as it is, if the variable is not set.</summary>
    public Value Default { get; init; }

    /// <summary>Whether it is an error if the variable is not set and has no default.</summary>
    public bool Required { get; init; }

    /// <summary>For an integer, its radix, from 2 to 36. The default is 10.</summary>
    public int? Radix { get; init; }

    /// <summary>For a boolean, whether only <c>true</c> and <c>false</c> are taken.</summary>
    public bool Strict { get; init; }

    /// <summary>An object of further options, for a parser of yours.</summary>
    public Value Options { get; init; }

    /// <summary>Makes a rule that only names a type.</summary>
    public static implicit operator EnvRule(string type) => new(type);

    internal Value ToValue(string keypath)
    {
        if (!Options.IsObject && !Options.IsMissing)
            throw new Verbs.Schemas.Definition(Options).Expected("an object of options");
        return Value.Object([
            ("radix", Radix ?? Value.Missing),
            ("strict", Strict ? true : Value.Missing),
            ("default", Default),
            ("required", Required ? true : Value.Missing),
            .. Options.Entries.Select(option => (option.Key, option.Value)),
            ("keypath", keypath),
            ("type", Type),
        ]);
    }
}
