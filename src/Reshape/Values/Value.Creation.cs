using System.Globalization;
using Reshape.Values;

namespace Reshape;

public readonly partial struct Value
{
    /// <summary>Makes a boolean.</summary>
    public static implicit operator Value(bool value) => new(value ? Form.True : Form.False);

    /// <summary>Makes a number.</summary>
    public static implicit operator Value(int value) => new(Tags.Integer, value);

    /// <summary>Makes a number.</summary>
    public static implicit operator Value(uint value) => new(Tags.Integer, value);

    /// <summary>Makes a number.</summary>
    public static implicit operator Value(long value) => new(Tags.Integer, value);

    /// <summary>Makes a number.</summary>
    public static implicit operator Value(ulong value) =>
        value <= long.MaxValue ? (long)value : NumberText.Keep(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>
    /// Makes a number with the digits that the float prints, so <c>0.1f</c> is 0.1. NaN and infinity are errors.
    /// </summary>
    public static implicit operator Value(float value) =>
        double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Makes a number. NaN and infinity are errors, since JSON cannot hold them.</summary>
    public static implicit operator Value(double value) =>
        double.IsFinite(value)
            ? new Value(Tags.Double, BitConverter.DoubleToInt64Bits(value))
            : throw new ReshapeDataException("the result is not a finite number");

    /// <summary>Makes a number that keeps every digit, trailing zeros included.</summary>
    public static implicit operator Value(decimal value) =>
        NumberText.Keep(value.ToString(CultureInfo.InvariantCulture));

    /// <summary>Makes a string, or <see cref="Null"/> from a null reference.</summary>
    public static implicit operator Value(string? value) => value is null ? Null : new Value(Form.String, value);

    /// <summary>Makes a string of one character.</summary>
    public static implicit operator Value(char value) => value.ToString();

    /// <summary>Makes a string of 32 digits and four hyphens.</summary>
    public static implicit operator Value(Guid value) => value.ToString();

    /// <summary>Makes an ISO 8601 string that keeps the offset, and orders by time.</summary>
    public static implicit operator Value(DateTimeOffset value) => Date(Dates.Print(value));

    /// <summary>
    /// Makes an ISO 8601 string that orders by time. A time of unspecified kind has no offset, and orders as UTC.
    /// </summary>
    public static implicit operator Value(DateTime value)
    {
        var text = value.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);

        // The first or last local time can be outside the range of instants.
        return Dates.Read(text) is null ? text : Date(text);
    }

    /// <summary>Makes a string such as <c>2024-05-01</c>.</summary>
    public static implicit operator Value(DateOnly value) => value.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Makes a string such as <c>13:30:00</c>.</summary>
    public static implicit operator Value(TimeOnly value) => value.ToTimeSpan();

    /// <summary>Makes a string such as <c>1.02:30:00</c>, where the days come before the dot.</summary>
    public static implicit operator Value(TimeSpan value) => value.ToString("c", CultureInfo.InvariantCulture);

    /// <summary>Makes a boolean, or <see cref="Null"/>.</summary>
    public static implicit operator Value(bool? value) => value is { } some ? some : Null;

    /// <summary>Makes a number, or <see cref="Null"/>.</summary>
    public static implicit operator Value(int? value) => value is { } some ? some : Null;

    /// <summary>Makes a number, or <see cref="Null"/>.</summary>
    public static implicit operator Value(long? value) => value is { } some ? some : Null;

    /// <summary>Makes a number, or <see cref="Null"/>.</summary>
    public static implicit operator Value(double? value) => value is { } some ? some : Null;

    /// <summary>Makes a number, or <see cref="Null"/>.</summary>
    public static implicit operator Value(decimal? value) => value is { } some ? some : Null;

    /// <summary>
    /// Makes an array. A missing item becomes null. A collection expression does the same: <c>Value v = [1, "a"]</c>.
    /// </summary>
    public static Value Array(ReadOnlySpan<Value> items)
    {
        var copy = new Value[items.Length];
        for (var i = 0; i < copy.Length; i++)
            copy[i] = items[i].OrNull();
        return Container.ArrayOf(copy);
    }

    /// <summary>Makes an array from a sequence. A missing item becomes null.</summary>
    public static Value Array(IEnumerable<Value> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        var array = new ArrayBuilder();
        foreach (var item in items)
            array.Add(item);
        return array.Build();
    }

    /// <summary>
    /// Makes an object: <c>Value.Object(("id", 7), ("tags", ["a"]))</c>. A missing value is left out, and a repeated
    /// key keeps its first place and its last value.
    /// </summary>
    public static Value Object(params ReadOnlySpan<(string Key, Value Value)> entries)
    {
        var builder = new ObjectBuilder();
        foreach (var (key, value) in entries)
        {
            if (key is null)
                throw new ArgumentException("A key is null.", nameof(entries));
            builder.Set(key, value);
        }
        return builder.Build();
    }

    /// <summary>
    /// Makes an object from a dictionary or other pairs. A missing value is left out, and a repeated key keeps its
    /// first place and its last value.
    /// </summary>
    public static Value Object(IEnumerable<KeyValuePair<string, Value>> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        return Object([.. entries.Select(entry => (entry.Key, entry.Value))]);
    }

    /// <summary>
    /// Gives an equal value that shares no memory with the text it was parsed from.
    /// A part of a parsed document keeps that whole document alive; detach it before keeping it for long.
    /// </summary>
    public Value Detach() => BufferSafety.CopyAll(this);
}
