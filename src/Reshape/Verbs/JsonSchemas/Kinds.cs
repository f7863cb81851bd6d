using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>A set of the types that JSON Schema tells apart.</summary>
[Flags]
internal enum Kinds
{
    None = 0,
    String = 1,
    Integer = 2,

    /// <summary>A number that is not whole.</summary>
    Fraction = 4,
    Boolean = 8,
    Array = 16,
    Object = 32,
    Null = 64,
    Number = Integer | Fraction,
    All = String | Number | Boolean | Array | Object | Null,
}

/// <summary>Finds and names <see cref="Kinds"/>.</summary>
internal static class KindNames
{
    // Number comes before integer, which it includes.
    public static readonly (string Name, Kinds Kinds, string Wanted)[] Types =
    [
        ("string", Kinds.String, "a string"),
        ("number", Kinds.Number, "a number"),
        ("integer", Kinds.Integer, "an integer"),
        ("boolean", Kinds.Boolean, "a boolean"),
        ("array", Kinds.Array, "an array"),
        ("object", Kinds.Object, "an object"),
        ("null", Kinds.Null, "null"),
    ];

    public static Kinds Of(Value value) =>
        value.Kind switch
        {
            ValueKind.String => Kinds.String,
            ValueKind.Number => IsWhole(value) ? Kinds.Integer : Kinds.Fraction,
            ValueKind.Boolean => Kinds.Boolean,
            ValueKind.Array => Kinds.Array,
            ValueKind.Object => Kinds.Object,
            _ => Kinds.Null,
        };

    /// <summary>The fewest types that cover a set.</summary>
    public static IEnumerable<(string Name, Kinds Kinds, string Wanted)> Covering(Kinds kinds)
    {
        var covering = kinds.HasFlag(Kinds.Fraction) ? Types.Where(type => type.Kinds != Kinds.Integer) : Types;
        return covering.Where(type =>
            type.Kinds == Kinds.Number ? kinds.HasFlag(Kinds.Fraction) : kinds.HasFlag(type.Kinds)
        );
    }

    private static bool IsWhole(Value number)
    {
        if (number.IsInteger)
            return true;
        // A whole number never rounds to a double with a fraction, so most fractions need no look at their digits.
        var near = Numbers.ToDouble(number);
        if (double.IsFinite(near) && !double.IsInteger(near))
            return false;
        var exact = ExactNumber.Of(number);
        return exact.Point >= exact.Digits.Length;
    }
}
