using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>The contracts of all types under one set of serializer options.</summary>
internal sealed class ContractSet(JsonSerializerOptions writing, JsonSerializerOptions reading)
{
    private const string BehindSwitch = "Reached only if reflection is on, which trimming and AOT turn off.";

    private static readonly ConditionalWeakTable<JsonSerializerOptions, ContractSet> ByOptions = [];
    private static ContractSet? s_default;

    private readonly ConcurrentDictionary<Type, Contract> _contracts = new();

    /// <summary>The options that turn objects into JSON.</summary>
    public JsonSerializerOptions Writing => writing;

    /// <summary>The options that turn JSON into objects.</summary>
    public JsonSerializerOptions Reading => reading;

    public static ContractSet Of(JsonSerializerOptions? options) =>
        options is null ? s_default ??= NewDefault() : ByOptions.GetValue(options, NewFor);

    public Contract For(Type type) => _contracts.GetOrAdd(type, static (type, set) => set.NewContract(type), this);

    /// <summary>A view of an object by its own type, or the value that it converts to.</summary>
    public Value View(object? instance) => instance is null ? Value.Null : For(instance.GetType()).View(instance);

    /// <summary>
    /// The serializer's contract for a type, or for its nearest base that has one.
    /// </summary>
    public JsonTypeInfo? InfoOf(Type type)
    {
        for (var known = type; known is not null && known != typeof(object); known = known.BaseType)
        {
            if (writing.TryGetTypeInfo(known, out var info))
                return info;
        }

        return null;
    }

    private Contract NewContract(Type type) => Proxies.ClassOf(type) == type ? new(type, this) : For(type.BaseType!);

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = BehindSwitch)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = BehindSwitch)]
    private static ContractSet NewDefault()
    {
        if (!JsonSerializer.IsReflectionEnabledByDefault)
            return NewFor(new JsonSerializerOptions());
        SerializerDefaults.ForWriting.MakeReadOnly();
        SerializerDefaults.ForReading.MakeReadOnly();
        return new(SerializerDefaults.ForWriting, SerializerDefaults.ForReading);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = BehindSwitch)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = BehindSwitch)]
    private static ContractSet NewFor(JsonSerializerOptions options)
    {
        if (JsonSerializer.IsReflectionEnabledByDefault)
            options.MakeReadOnly(populateMissingResolver: true);
        else if (options.TypeInfoResolver is null)
            options = new(options) { TypeInfoResolver = JsonTypeInfoResolver.Combine() };
        options.MakeReadOnly();
        return new(options, options);
    }
}
