using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Names values in messages.</summary>
internal static class Description
{
    /// <summary>"the number 6", "an array", "null".</summary>
    public static string Of(Value value) =>
        value.Kind switch
        {
            ValueKind.Missing => "a missing value",
            ValueKind.Null => "null",
            ValueKind.Array => "an array",
            ValueKind.Object => "an object",
            _ => $"the {KindName(value)} {Preview(value, 60)}",
        };

    public static string KindName(Value value) => NameOf(value.Kind);

    public static string NameOf(ValueKind kind) =>
        kind switch
        {
            ValueKind.Missing => "missing",
            ValueKind.Null => "null",
            ValueKind.Boolean => "boolean",
            ValueKind.Number => "number",
            ValueKind.String => "string",
            ValueKind.Array => "array",
            _ => "object",
        };

    /// <summary>Compact JSON, cut to a length, and safe for a terminal.</summary>
    public static string Preview(Value value, int length)
    {
        if (value.IsMissing)
            return "missing";
        // A character takes at most four bytes of UTF-8.
        var beginning = JsonWriter.Beginning(value, length * 4);
        return Printable.Shorten(Printable.Escape(beginning), length);
    }

    /// <summary>"sort needs an array, but got the number 6".</summary>
    public static ReshapeDataException Needs(string who, string what, Value got) =>
        new($"{who} needs {what}, but got {Of(got)}");
}
