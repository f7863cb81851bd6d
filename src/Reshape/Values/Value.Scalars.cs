using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape;

public readonly partial struct Value
{
    /// <summary>Reads a string. Any other kind, null included, is an error.</summary>
    public string AsString() => IsString ? Strings.Decode(this) : throw TypedReads.Mismatch(this, typeof(string));

    /// <summary>Reads a boolean. Any other kind is an error.</summary>
    public bool AsBoolean() =>
        Form is Form.True or Form.False ? Form == Form.True : throw TypedReads.Mismatch(this, typeof(bool));

    /// <summary>Reads a whole number. A fraction, a number that does not fit, or any other kind is an error.</summary>
    public int AsInt32() => TypedReads.Whole<int>(this);

    /// <summary>Reads a whole number. A fraction, a number that does not fit, or any other kind is an error.</summary>
    public long AsInt64() => TypedReads.Whole<long>(this);

    /// <summary>Reads a number as the nearest double. One that is too large, or any other kind, is an error.</summary>
    public double AsDouble()
    {
        if (IsNumber)
        {
            var number = Numbers.ToDouble(this);
            if (double.IsFinite(number))
                return number;
        }

        throw TypedReads.Mismatch(this, typeof(double));
    }

    /// <summary>
    /// Reads a number with all its digits. One that a decimal cannot hold exactly, or any other kind, is an error.
    /// </summary>
    public decimal AsDecimal() => TypedReads.Decimal(this);

    /// <summary>
    /// Reads a scalar as a string, a boolean, any numeric type, <see cref="Guid"/>, a date or time, <see cref="Uri"/>,
    /// an enum or a regular expression, with no reflection. Null and missing read as null if <typeparamref name="T"/>
    /// allows it. Nothing is converted from another kind, and no number is truncated.
    /// </summary>
    public T As<T>() => TypedReads.Read<T>(this);
}
