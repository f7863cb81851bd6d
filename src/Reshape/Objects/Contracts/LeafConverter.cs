using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>Converts one type to and from a value as a whole.</summary>
/// <param name="type">The type.</param>
/// <param name="writing">Its contract for making JSON, or null if the options lack one.</param>
/// <param name="reading">Its contract for reading JSON.</param>
/// <param name="isPlain">Whether nothing customizes it, so a string or a number need not go through JSON text.</param>
internal sealed class LeafConverter(Type type, JsonTypeInfo? writing, JsonTypeInfo? reading, bool isPlain)
{
    private readonly TypeCode _plainCode = isPlain && !type.IsEnum ? Type.GetTypeCode(type) : TypeCode.Object;

    public bool IsPlain => isPlain;

    public static LeafConverter For(Type type, ContractSet set)
    {
        set.Writing.TryGetTypeInfo(type, out var writing);
        set.Reading.TryGetTypeInfo(type, out var reading);
        var converterHome = writing?.Converter.GetType().Assembly;
        var isBuiltIn =
            converterHome is null
            || converterHome == typeof(JsonSerializer).Assembly
            || converterHome == typeof(Value).Assembly;
        var quotesNumbers = set.Writing.NumberHandling.HasFlag(JsonNumberHandling.WriteAsString);
        return new(type, writing, reading, isBuiltIn && !quotesNumbers);
    }

    /// <summary>For a member that names its own converter.</summary>
    public static LeafConverter Using(JsonConverter converter, Type type, ContractSet set)
    {
        if (converter is JsonConverterFactory factory)
            converter = factory.CreateConverter(type, set.Writing)!;

        // A contract for object is the only one that can be made under AOT without naming the type in code.
        var info = JsonMetadataServices.CreateValueInfo<object>(set.Writing, converter);
        return new(Nullable.GetUnderlyingType(type) ?? type, info, info, isPlain: false);
    }

    public Value Read(object instance) =>
        _plainCode switch
        {
            TypeCode.String => (string)instance,
            TypeCode.Boolean => (bool)instance,
            TypeCode.Int32 => (int)instance,
            TypeCode.Int64 => (long)instance,
            TypeCode.Decimal => (decimal)instance,
            TypeCode.Double when double.IsFinite((double)instance) => (Value)(double)instance,
            _ when instance is Value value => value.OrNull(),
            _ when instance is JsonElement { ValueKind: JsonValueKind.Undefined } => Value.Null,
            _ when isPlain && instance is DateTime or DateTimeOffset => ReadDate(instance),
            _ => Serialize(instance),
        };

    public object? Make(Value value) =>
        _plainCode switch
        {
            TypeCode.String when value.IsString => value.AsString(),
            TypeCode.Boolean when value.Kind == ValueKind.Boolean => value.AsBoolean(),
            TypeCode.Int32 when value.IsNumber => value.AsInt32(),
            TypeCode.Int64 when value.IsNumber => value.AsInt64(),
            TypeCode.Decimal when value.IsNumber => value.AsDecimal(),
            TypeCode.Double when value.IsNumber => value.As<double>(),
            _ when type == typeof(Value) => value,
            _ => Deserialize(value),
        };

    public ReshapeDataException Mismatch(Value value, Exception? inner = null) =>
        new($"cannot read {Description.Of(value)} as {Serializer.NameOf(type)}", inner);

    private Value Serialize(object instance) => Serializer.Read(instance, writing ?? throw NoContract());

    // Marked as a date, it is compared by time, whatever its offset.
    private Value ReadDate(object instance)
    {
        var text = Serialize(instance);
        return text.IsString && Dates.Read(text) is not null ? Value.Date(text.AsString()) : text;
    }

    private object? Deserialize(Value value)
    {
        if (reading is null)
            throw _plainCode == TypeCode.Object ? NoContract() : Mismatch(value);
        try
        {
            return JsonSerializer.Deserialize(DistinctKeyWriter.ToUtf8(value), reading);
        }
        catch (Exception error)
            when (error is JsonException or NotSupportedException or FormatException or ArgumentException)
        {
            throw Mismatch(value, error);
        }
    }

    private InvalidOperationException NoContract() =>
        new(
            $"There is no JSON contract for {Serializer.NameOf(type)}. "
                + "Name the type in a JsonSerializerContext, and pass that context's Options."
        );
}
