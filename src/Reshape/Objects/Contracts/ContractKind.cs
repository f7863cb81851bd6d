namespace Reshape.Objects;

/// <summary>How a path sees the instances of a type.</summary>
internal enum ContractKind
{
    /// <summary>Converted as a whole: a number, a date, or anything with a converter.</summary>
    Leaf,
    Members,
    List,
    Dictionary,

    /// <summary><see cref="object"/>: each instance goes by its own type.</summary>
    Any,
}
