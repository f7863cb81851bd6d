namespace Reshape;

/// <summary>What a <see cref="Value"/> holds. The kinds are listed in the order in which they sort.</summary>
public enum ValueKind
{
    /// <summary>Nothing: what reading an absent path gives.</summary>
    Missing,

    /// <summary>JSON's null.</summary>
    Null,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A number of any size and precision.</summary>
    Number,

    /// <summary>Text.</summary>
    String,

    /// <summary>A list of values.</summary>
    Array,

    /// <summary>Keys and their values, in order.</summary>
    Object,
}
