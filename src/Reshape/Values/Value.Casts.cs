namespace Reshape;

// Every numeric type has its own cast. Without one, C# would cast to a wider type and then cut the number short.
public readonly partial struct Value
{
    /// <summary>
    /// Reads a scalar, as <see cref="As{T}"/> does: exactly, or not at all. Null and missing give null if the type
    /// allows it.
    /// </summary>
    /// <exception cref="ReshapeDataException">The value does not fit the type.</exception>
    public static explicit operator string?(Value value) => value.As<string?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator bool(Value value) => value.As<bool>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator sbyte(Value value) => value.As<sbyte>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator byte(Value value) => value.As<byte>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator short(Value value) => value.As<short>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator ushort(Value value) => value.As<ushort>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator int(Value value) => value.As<int>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator uint(Value value) => value.As<uint>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator long(Value value) => value.As<long>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator ulong(Value value) => value.As<ulong>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator float(Value value) => value.As<float>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator double(Value value) => value.As<double>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator decimal(Value value) => value.As<decimal>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator char(Value value) => value.As<char>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator Guid(Value value) => value.As<Guid>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateTime(Value value) => value.As<DateTime>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateTimeOffset(Value value) => value.As<DateTimeOffset>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateOnly(Value value) => value.As<DateOnly>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator TimeOnly(Value value) => value.As<TimeOnly>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator TimeSpan(Value value) => value.As<TimeSpan>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator bool?(Value value) => value.As<bool?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator sbyte?(Value value) => value.As<sbyte?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator byte?(Value value) => value.As<byte?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator short?(Value value) => value.As<short?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator ushort?(Value value) => value.As<ushort?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator int?(Value value) => value.As<int?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator uint?(Value value) => value.As<uint?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator long?(Value value) => value.As<long?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator ulong?(Value value) => value.As<ulong?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator float?(Value value) => value.As<float?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator double?(Value value) => value.As<double?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator decimal?(Value value) => value.As<decimal?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator char?(Value value) => value.As<char?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator Guid?(Value value) => value.As<Guid?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateTime?(Value value) => value.As<DateTime?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateTimeOffset?(Value value) => value.As<DateTimeOffset?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator DateOnly?(Value value) => value.As<DateOnly?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator TimeOnly?(Value value) => value.As<TimeOnly?>();

    /// <inheritdoc cref="explicit operator string"/>
    public static explicit operator TimeSpan?(Value value) => value.As<TimeSpan?>();
}
