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

    // Made again when the depth limit changes. Each is stored only when complete, so a race only makes a second one.
    private static JsonSerializerOptions? s_reading;
    private static JsonSerializerOptions? s_writing;

    public static JsonSerializerOptions ForReading
    {
        get
        {
            var options = s_reading;
            if (options is null || options.MaxDepth != Depth)
            {
                options = NewForReading();
                s_reading = options;
            }

            return options;
        }
    }

    public static JsonSerializerOptions ForWriting
    {
        get
        {
            var options = s_writing;
            if (options is null || options.MaxDepth != Depth)
            {
                options = NewForWriting();
                s_writing = options;
            }

            return options;
        }
    }

    // The serializer recurses without watching the stack, so a raised limit is not passed on to it.
    private static int Depth => Math.Min(Limits.Current.MaxDepth, Limits.DefaultDepth);

    public static JsonTypeInfo TypeInfo(Type type, JsonSerializerOptions options)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        return options.GetTypeInfo(type);
    }

    private static JsonSerializerOptions NewForReading() =>
        new()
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

    private static JsonSerializerOptions NewForWriting() =>
        new()
        {
            MaxDepth = Depth,
            IncludeFields = true,
            Converters = { new ExactText(), new NewtonsoftTokens() },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutMissing } },
        };

    private static void LeaveOutMissing(JsonTypeInfo type)
    {
        foreach (var member in type.Properties.Where(member => member.PropertyType == typeof(Value)))
            member.ShouldSerialize ??= static (_, value) => value is not Value { IsMissing: true };
    }

    // [JsonNumberHandling] works only with the serializer's own converters.
    private static void KeepNumberHandling(JsonTypeInfo type)
    {
        foreach (var member in type.Properties)
        {
            if (member.NumberHandling is null && type.NumberHandling is null)
                continue;
            var memberType = Nullable.GetUnderlyingType(member.PropertyType) ?? member.PropertyType;
            if (Type.GetTypeCode(memberType) is TypeCode.Decimal or TypeCode.Double or TypeCode.Single)
                member.CustomConverter ??= JsonSerializerOptions.Default.GetConverter(member.PropertyType);
        }
    }

    /// <summary>
    /// Reads and writes strings with their lone surrogates, which the serializer's own converter cannot.
    /// </summary>
    private sealed class ExactText : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.String
                ? JsonEscapes.Unescape(reader.ValueSpan)
                : throw new JsonException();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            TokenWriter.WriteString(writer, value);
    }

    /// <summary>
    /// Refuses a number that does not fit. The serializer's own converters round a decimal, and turn what is too large
    /// into infinity.
    /// </summary>
    private sealed class ExactNumber<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.Number)
                throw new JsonException();
            var text = reader.ValueSpan.ToArray();
            try
            {
                return Value.Slice(Form.NumberText, text, 0, text.Length).As<T>();
            }
            catch (ReshapeDataException)
            {
                throw new JsonException();
            }
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    /// <summary>Reads a regular expression from <c>/pattern/flags</c> or a bare pattern.</summary>
    private sealed class RegexText : JsonConverter<Regex>
    {
        public override Regex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            if (reader.TokenType != JsonTokenType.String)
                throw new JsonException();
            try
            {
                return Regexes.FromText(JsonEscapes.Unescape(reader.ValueSpan));
            }
            catch (ReshapeDataException)
            {
                throw new JsonException();
            }
        }

        public override void Write(Utf8JsonWriter writer, Regex value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    /// <summary>Reads an <see cref="object"/> as dictionaries, lists and scalars, not as a JSON element.</summary>
    private sealed class PlainObject : JsonConverter<object>
    {
        public override object? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            PlainObjects.Make(Value.From(JsonElement.ParseValue(ref reader)));

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            throw new NotSupportedException(OnlyReads);
    }

    /// <summary>
    /// Reads enums by name or number. It leaves out an enum that names its own converter, which this one would outrank.
    /// </summary>
    [RequiresDynamicCode(NeedsReflection)]
    private sealed class EnumsByName : JsonConverterFactory
    {
        public override bool CanConvert(Type typeToConvert) =>
            typeToConvert.IsEnum && !typeToConvert.IsDefined(typeof(JsonConverterAttribute), inherit: false);

        public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
            new JsonStringEnumConverter().CreateConverter(typeToConvert, options);
    }
}
