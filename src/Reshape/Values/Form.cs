namespace Reshape.Values;

/// <summary>
/// How a <see cref="Value"/> is stored. A kind can have several forms: a number is an integer, a double or text.
/// The order matters, since code tests for ranges such as <c>&gt;= Form.Array</c>.
/// </summary>
internal enum Form : byte
{
    Missing,
    Null,
    False,
    True,
    Integer,
    Double,

    /// <summary>A number as it was spelt, in a slice of UTF-8.</summary>
    NumberText,

    /// <summary>A slice of UTF-8 that can stand between JSON quotes as it is.</summary>
    PlainText,

    /// <summary>A slice of UTF-8 that holds JSON escapes.</summary>
    EscapedText,

    /// <summary>A .NET string.</summary>
    String,
    Array,
    Object,
}
