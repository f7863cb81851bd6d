using System.Dynamic;
using System.Globalization;

namespace Reshape.Values.Interop;

/// <summary>Makes scalars, and nested dictionaries and lists of objects, without the serializer.</summary>
internal static class PlainObjects
{
    /// <summary>
    /// Makes the types that need no serializer. A value of the wrong kind for a collection is left for the serializer
    /// to report.
    /// </summary>
    public static bool TryMake<T>(Value value, out T result)
    {
        var type = Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T);
        var isScalar = !type.IsEnum && Type.GetTypeCode(type) is not (TypeCode.Object or TypeCode.DateTime);
        if (isScalar || type == typeof(Value))
        {
            result = value.As<T>();
            return true;
        }

        var made = MakeIfPlain(value, type);
        result = made is null ? default! : (T)made;
        return made is not null;
    }

    public static object? Make(Value value) => Make(value, static () => new Dictionary<string, object?>());

    private static object? MakeIfPlain(Value value, Type type)
    {
        if (type == typeof(object))
            return Make(value);
        if (value.IsObject && type == typeof(Dictionary<string, object>))
            return Make(value);
        if (value.IsObject && type == typeof(ExpandoObject))
            return Make(value, static () => new ExpandoObject());
        if (value.IsArray && type == typeof(List<object>))
            return Make(value);
        return null;
    }

    private static object? Make(Value value, Func<IDictionary<string, object?>> newObject)
    {
        StackGuard.Check();
        return value.Kind switch
        {
            ValueKind.Boolean => value.AsBoolean(),
            ValueKind.Number => MakeNumber(value),
            ValueKind.String => value.AsString(),
            ValueKind.Array => value.Select(item => Make(item, newObject)).ToList(),
            ValueKind.Object => MakeObject(value, newObject),
            _ => null,
        };
    }

    private static IDictionary<string, object?> MakeObject(Value value, Func<IDictionary<string, object?>> newObject)
    {
        var entries = newObject();
        foreach (var (key, child) in value.Entries)
            entries[key] = Make(child, newObject);
        return entries;
    }

    /// <summary>Gives the first of long, double and decimal that loses no digit, or else the value itself.</summary>
    private static object MakeNumber(Value number)
    {
        if (number.IsInteger)
            return number.Integer;
        var text = NumberText.Print(number);
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
            return whole;
        var near = Numbers.ToDouble(number);
        if (double.IsFinite(near) && number == near)
            return near;
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var exact) && number == exact)
            return exact;
        return number;
    }
}
