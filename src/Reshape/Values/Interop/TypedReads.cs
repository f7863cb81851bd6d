using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Reshape.Values.Interop;

/// <summary>Reads scalars as .NET types, exactly or not at all.</summary>
internal static class TypedReads
{
    public static T Read<T>(Value value)
    {
        // The compiler drops these tests and the boxes for each value type.
        if (typeof(T) == typeof(Value))
            return (T)(object)value;
        if (typeof(T) == typeof(int))
            return (T)(object)value.AsInt32();
        if (typeof(T) == typeof(long))
            return (T)(object)value.AsInt64();
        if (typeof(T) == typeof(bool))
            return (T)(object)value.AsBoolean();
        if (typeof(T) == typeof(double))
            return (T)(object)value.AsDouble();
        if (default(T) is null && value.IsNullOrMissing)
            return default!;
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var result = Read(value, type);
        if (result is null)
            throw Mismatch(value, type);
        return (T)result;
    }

    public static T Whole<T>(Value value)
        where T : IBinaryInteger<T>, IMinMaxValue<T>
    {
        if (
            value.IsInteger
            && value.Integer >= long.CreateSaturating(T.MinValue)
            && value.Integer <= long.CreateSaturating(T.MaxValue)
        )
            return T.CreateTruncating(value.Integer);
        // The widest type, of 128 bits, has 39 digits.
        var digits = WholeDigits(value, 40);
        if (digits is not null && T.TryParse(digits, CultureInfo.InvariantCulture, out var whole))
            return whole;
        throw Mismatch(value, typeof(T));
    }

    public static decimal Decimal(Value value)
    {
        if (value.IsInteger)
            return value.Integer;
        if (!value.IsNumber)
            throw Mismatch(value, typeof(decimal));

        // So few digits, with no exponent, always fit.
        const int MostExactDigits = 28;
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var isShort = value.Form == Form.NumberText && value.ByteCount <= MostExactDigits;
        if (isShort && decimal.TryParse(value.Bytes, Plain, CultureInfo.InvariantCulture, out var exact))
            return exact;
        var isParsed = decimal.TryParse(
            value.ToJson(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        );
        // Parsing rounds what does not fit, so the result is checked against the source.
        if (isParsed && value == number)
            return number;
        throw Mismatch(value, typeof(decimal));
    }

    public static ReshapeDataException Mismatch(Value value, Type type) =>
        new($"cannot read {Description.Of(value)} as {type.Name}");

    private static string? WholeDigits(Value value, int most) =>
        value.IsNumber ? ExactNumber.Of(value).WholeDigits(most) : null;

    /// <summary>Gives null, or throws, if the value does not fit the type.</summary>
    private static object? Read(Value value, Type type)
    {
        if (type.IsEnum)
            return ReadEnum(value, type);
        return Type.GetTypeCode(type) switch
        {
            TypeCode.String => value.AsString(),
            TypeCode.Boolean => value.AsBoolean(),
            TypeCode.Byte => Whole<byte>(value),
            TypeCode.SByte => Whole<sbyte>(value),
            TypeCode.Int16 => Whole<short>(value),
            TypeCode.UInt16 => Whole<ushort>(value),
            TypeCode.Int32 => Whole<int>(value),
            TypeCode.UInt32 => Whole<uint>(value),
            TypeCode.Int64 => Whole<long>(value),
            TypeCode.UInt64 => Whole<ulong>(value),
            TypeCode.Double => value.AsDouble(),
            TypeCode.Decimal => Decimal(value),
            TypeCode.Single => ReadSingle(value),
            _ when type == typeof(Value) => value,
            _ when type == typeof(Int128) => Whole<Int128>(value),
            _ when type == typeof(UInt128) => Whole<UInt128>(value),
            _ when type == typeof(BigInteger) => ReadBigInteger(value),
            _ => ReadText(value.IsString ? value.AsString() : null, type),
        };
    }

    private static float? ReadSingle(Value value)
    {
        if (!value.IsNumber)
            return null;
        var single = (float)Numbers.ToDouble(value);
        return float.IsFinite(single) ? single : null;
    }

    private static BigInteger? ReadBigInteger(Value value)
    {
        var digits = WholeDigits(value, 10_000);
        return digits is null ? null : BigInteger.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static object? ReadText(string? text, Type type)
    {
        if (type == typeof(char))
            return text is [var only] ? only : null;
        if (type == typeof(Guid))
            return Guid.TryParse(text, out var guid) ? guid : null;
        if (type == typeof(DateTimeOffset))
            return Dates.ParseIso(text);
        if (type == typeof(DateTime))
            return Dates.ParseIso(text)?.UtcDateTime;
        if (type == typeof(DateOnly))
            return ReadDate(text);
        if (type == typeof(TimeOnly))
            return ReadTime(text);
        if (type == typeof(TimeSpan))
            return ReadDuration(text);
        if (type == typeof(Uri))
            return Uri.TryCreate(text, UriKind.RelativeOrAbsolute, out var uri) ? uri : null;
        if (type == typeof(Regex))
            return text is null ? null : Regexes.FromText(text);
        throw new NotSupportedException($"{type.Name} is not a scalar type. Convert to it with To<T>().");
    }

    private static DateOnly? ReadDate(string? text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : null;

    private static TimeOnly? ReadTime(string? text)
    {
        string[] formats = ["HH:mm", "HH:mm:ss.FFFFFFF"];
        return TimeOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;
    }

    private static TimeSpan? ReadDuration(string? text)
    {
        // Without this test, "5" would be read as five days.
        if (text is null || !text.Contains(':'))
            return null;
        return TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out var span) ? span : null;
    }

    private static object? ReadEnum(Value value, Type type)
    {
        var text = value.IsString ? value.AsString() : WholeDigits(value, 20);
        if (
            !Enum.TryParse(type, text, ignoreCase: false, out var member)
            && !Enum.TryParse(type, text, ignoreCase: true, out member)
        )
            return null;
        // A number that no member has prints as digits.
        var hasName = member.ToString() is [not ('-' or (>= '0' and <= '9')), ..];
        if (!hasName)
            return null;
        // .NET reads "A, B" for any enum, but only flags can be mixed.
        if (text!.Contains(',') && !type.IsDefined(typeof(FlagsAttribute), inherit: false))
            return null;
        return member;
    }
}
