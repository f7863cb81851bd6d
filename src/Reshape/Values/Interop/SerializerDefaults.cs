using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>The serializer's options for callers who give none.</summary>
[RequiresUnreferencedCode(NeedsReflection)]
[RequiresDynamicCode(NeedsReflection)]
internal static class SerializerDefaults
{
    public const string NeedsReflection =
        "Converting a user's type needs reflection. Use the overload that takes a JsonTypeInfo.";

    private const string OnlyReads = "These options are only for reading.";

    private static JsonSerializerOptions? s_reading;
    private static JsonSerializerOptions? s_writing;

    public static JsonSerializerOptions ForReading =>
        s_reading is { } known && known.MaxDepth == Depth
            ? known
            : s_reading = new()
            {
                MaxDepth = Depth,
                IncludeFields = true,
                PropertyNameCaseInsensitive = true,
                Converters =
                {
                    new ExactText(),
                    new ExactNumber<decimal>(),
                    new ExactNumber<double>(),
                    new ExactNumber<float>(),
                    new PlainObject(),
                    new EnumsByName(),
                    new RegexText(),
                },
                TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepNumberHandling } },
            };

    public static JsonSerializerOptions ForWriting =>
        s_writing is { } known && known.MaxDepth == Depth
            ? known
            : s_writing = new()
            {
                MaxDepth = Depth,
                IncludeFields = true,
                Converters = { new ExactText() },
                TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutMissing } },
            };

    // The serializer recurses without watching the stack, so a raised limit is not passed on to it.
    private static int Depth => Math.Min(Limits.Current.MaxDepth, Limits.DefaultDepth);

    public static JsonTypeInfo TypeInfo(Type type, JsonSerializerOptions options)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        return options.GetTypeInfo(type);
    }

    private static void LeaveOutMissing(JsonTypeInfo type)
    {
        foreach (var member in type.Properties.Where(member => member.PropertyType == typeof(Value)))
            member.ShouldSerialize ??= static (_, value) => value is not Value { IsMissing: true };
    }

    // [JsonNumberHandling] works only with the serializer's own converters.
    private static void KeepNumberHandling(JsonTypeInfo type)
    {
        foreach (
            var member in type.Properties.Where(member => (member.NumberHandling ?? type.NumberHandling) is not null)
        )
        {
            if (
                Type.GetTypeCode(Nullable.GetUnderlyingType(member.PropertyType) ?? member.PropertyType)
                is TypeCode.Decimal
                    or TypeCode.Double
                    or TypeCode.Single
            )
                member.CustomConverter ??= JsonSerializerOptions.Default.GetConverter(member.PropertyType);
        }
    }

    private sealed class ExactText : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String
                ? JsonEscapes.Unescape(reader.ValueSpan)
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            TokenWriter.WriteString(writer, value);
    }

    // The serializer's own converters round a decimal, and turn what is too large into infinity.
    private sealed class ExactNumber<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return reader.TokenType == JsonTokenType.Number
                    ? Value
                        .Slice(Values.Form.NumberText, reader.ValueSpan.ToArray(), 0, reader.ValueSpan.Length)
                        .As<T>()
                    : throw new JsonException();
            }
            catch (ReshapeDataException)
            {
                throw new JsonException();
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    private sealed class RegexText : JsonConverter<Regex>
    {
        public override Regex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return reader.TokenType == JsonTokenType.String
                    ? Values.Regexes.FromText(JsonEscapes.Unescape(reader.ValueSpan))
                    : throw new JsonException();
            }
            catch (ReshapeDataException)
            {
                throw new JsonException();
            }
        }

        public override void Write(Utf8JsonWriter writer, Regex value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    private sealed class PlainObject : JsonConverter<object>
    {
        public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            PlainObjects.Make(Value.From(JsonElement.ParseValue(ref reader)));

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    // A converter in the options would otherwise outrank one that the enum itself names.
    [RequiresDynamicCode(NeedsReflection)]
    private sealed class EnumsByName : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsEnum && !typeToConvert.IsDefined(typeof(JsonConverterAttribute), inherit: false);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            new JsonStringEnumConverter().CreateConverter(typeToConvert, options);
    }
}
