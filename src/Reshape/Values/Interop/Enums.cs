using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.Values.Interop;

/// <summary>Makes a value of an enum as the serializer would, in a way that is safe for trimming and AOT.</summary>
internal static class Enums<TEnum>
    where TEnum : struct, Enum
{
    private static readonly JsonSerializerOptions Options = new();
    private static readonly JsonConverter<TEnum>? Converter = OwnConverter();

    public static Value Read(TEnum member) =>
        Converter is null
            ? Value.Parse(member.ToString("D"))
            : Serializer.Capture(writer => Converter.Write(writer, member, Options), Limits.DefaultDepth);

    private static JsonConverter<TEnum>? OwnConverter()
    {
        if (typeof(TEnum).GetCustomAttribute<JsonConverterAttribute>() is not { } mark)
            return null;
        var converter = mark.ConverterType is { } type
            ? Activator.CreateInstance(type)
            : mark.CreateConverter(typeof(TEnum));
        if (converter is JsonConverterFactory factory)
            converter = factory.CreateConverter(typeof(TEnum), Options);
        return (JsonConverter<TEnum>?)converter;
    }
}
