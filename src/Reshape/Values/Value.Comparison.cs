using Reshape.Values;

namespace Reshape;

public readonly partial struct Value : IEquatable<Value>, IComparable<Value>
{
    /// <summary>Compares deeply, as <see cref="Equals(Value)"/> does.</summary>
    public static bool operator ==(Value left, Value right) => Equality.AreEqual(left, right);

    /// <summary>Compares deeply, as <see cref="Equals(Value)"/> does.</summary>
    public static bool operator !=(Value left, Value right) => !Equality.AreEqual(left, right);

    /// <summary>
    /// Compares two numbers or two strings, as a program does. With null or missing it is false, and any other mix is
    /// an error.
    /// </summary>
    public static bool operator <(Value left, Value right) => Ordering.Relate(left, right, "<") < 0;

    /// <inheritdoc cref="op_LessThan"/>
    public static bool operator <=(Value left, Value right) => Ordering.Relate(left, right, "<=") <= 0;

    /// <inheritdoc cref="op_LessThan"/>
    public static bool operator >(Value left, Value right) => Ordering.Relate(left, right, ">") > 0;

    /// <inheritdoc cref="op_LessThan"/>
    public static bool operator >=(Value left, Value right) => Ordering.Relate(left, right, ">=") >= 0;

    /// <summary>
    /// Compares deeply. Key order and spelling do not count, numbers go by exact value, and missing differs from null.
    /// </summary>
    public bool Equals(Value other) => Equality.AreEqual(this, other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Value other && Equals(other);

    /// <summary>
    /// Gives a hash that agrees with <see cref="Equals(Value)"/>. It differs from one process to the next.
    /// </summary>
    public override int GetHashCode() => (int)Hashing.Of(this);

    /// <summary>
    /// Gives the sort order: missing and null, false, true, numbers, strings by code point, arrays, objects. Strings
    /// that were made from dates go by time.
    /// </summary>
    public int CompareTo(Value other) => Ordering.Compare(this, other);
}
