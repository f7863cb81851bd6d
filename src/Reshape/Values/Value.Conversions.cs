using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values.Interop;

namespace Reshape;

[JsonConverter(typeof(ValueJsonConverter))]
public readonly partial struct Value
{
    /// <summary>Copies a node and all below it. A null reference gives <see cref="Null"/>.</summary>
    // Without the priority, a JsonObject or JsonArray would match the generic overload better.
    [OverloadResolutionPriority(1)]
    public static Value From(JsonNode? node) => JsonNodes.ReadWhole(node);

    /// <summary>
    /// Copies an element, so that its document may be disposed. An undefined element gives <see cref="Missing"/>.
    /// </summary>
    public static Value From(JsonElement element) =>
        element.ValueKind == JsonValueKind.Undefined ? default : Parse(JsonMarshal.GetRawUtf8Value(element));

    /// <summary>
    /// Converts nested dictionaries and lists, an <see cref="System.Dynamic.ExpandoObject"/>, or the public properties
    /// and fields of any other type. As with the serializer, those are the members of <typeparamref name="T"/>, unless
    /// it is <see cref="object"/> or lists its derived types. Newtonsoft's tokens are read as the JSON that they hold.
    /// </summary>
    /// <param name="value">What to convert.</param>
    /// <param name="options">If given, the serializer converts all of the value under exactly these options.</param>
    /// <exception cref="ReshapeDataException">
    /// The value holds itself, passes a limit, or has a part that JSON cannot hold.
    /// </exception>
    [RequiresUnreferencedCode(SerializerDefaults.NeedsReflection)]
    [RequiresDynamicCode(SerializerDefaults.NeedsReflection)]
    public static Value From<T>(T value, JsonSerializerOptions? options = null)
    {
        object? root = value;
        if (NewtonsoftTokens.IsToken(root?.GetType()))
            return NewtonsoftTokens.ReadToken(root!);
        if (options is not null)
            return Serializer.Read(root, SerializerDefaults.TypeInfo(typeof(T), options));

        // A type of .NET's such as IComparable or Enum says nothing of the data.
        var isVague =
            typeof(T).Assembly == typeof(object).Assembly && typeof(T) is { IsGenericType: false, IsArray: false };
        var reader = new PlainObjectReader(readOther: other =>
        {
            var declared = ReferenceEquals(other, root) && !isVague ? typeof(T) : typeof(object);
            return Serializer.Read(other, SerializerDefaults.ForWriting.GetTypeInfo(declared));
        });
        return reader.Read(root);
    }

    /// <summary>
    /// Converts a value with a serializer contract, such as one from a <see cref="JsonSerializerContext"/>. It is safe
    /// for trimming and AOT.
    /// </summary>
    public static Value From<T>(T value, JsonTypeInfo<T> typeInfo)
    {
        ArgumentNullException.ThrowIfNull(typeInfo);
        return Serializer.Read(value, typeInfo);
    }

    /// <summary>
    /// Converts to any type that the serializer can make. Member names match in any case, and enums are read by name or
    /// number. Where the type is <see cref="object"/>, the result is made of dictionaries, lists, strings, booleans and
    /// numbers: a <see cref="long"/>, or else the first of <see cref="double"/>, <see cref="decimal"/> and
    /// <see cref="Value"/> that loses no digit. Null and missing give null if the type allows it.
    /// </summary>
    /// <param name="options">If given, the serializer converts under exactly these options instead.</param>
    /// <exception cref="ReshapeDataException">
    /// A part does not fit its type, or two keys that differ in case name one member. The error has the path.
    /// </exception>
    [RequiresUnreferencedCode(SerializerDefaults.NeedsReflection)]
    [RequiresDynamicCode(SerializerDefaults.NeedsReflection)]
    public T To<T>(JsonSerializerOptions? options = null)
    {
        if (options is null && PlainObjects.TryMake<T>(this, out var plain))
            return plain;
        var typeInfo = SerializerDefaults.TypeInfo(typeof(T), options ?? SerializerDefaults.ForReading);
        return To((JsonTypeInfo<T>)typeInfo);
    }

    /// <summary>
    /// Converts as <see cref="To{T}(JsonSerializerOptions)"/> does, to a type that is known only at run time.
    /// </summary>
    /// <exception cref="ReshapeDataException">A part does not fit its type. The error has its path.</exception>
    [RequiresUnreferencedCode(SerializerDefaults.NeedsReflection)]
    [RequiresDynamicCode(SerializerDefaults.NeedsReflection)]
    public object? To(Type type, JsonSerializerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(type);
        var generic = typeof(Value).GetMethod(nameof(To), 1, [typeof(JsonSerializerOptions)])!;
        return generic.MakeGenericMethod(type).Invoke(this, BindingFlags.DoNotWrapExceptions, null, [options], null);
    }

    /// <summary>
    /// Converts with a serializer contract, such as one from a <see cref="JsonSerializerContext"/>. It is safe for
    /// trimming and AOT.
    /// </summary>
    /// <exception cref="ReshapeDataException">A part does not fit its type. The error has its path.</exception>
    public T To<T>(JsonTypeInfo<T> typeInfo)
    {
        ArgumentNullException.ThrowIfNull(typeInfo);
        CaseClashes.RefuseInMembers(this, typeInfo);
        return Serializer.Make(this, typeInfo);
    }

    /// <summary>Makes a new mutable tree that has no parent. Null and missing give a null reference.</summary>
    public JsonNode? ToJsonNode() => JsonNodes.Make(this);

    /// <summary>Makes an element that needs no disposing. Missing gives an undefined element.</summary>
    public JsonElement ToJsonElement() =>
        IsMissing ? default : JsonElement.Parse(DistinctKeyWriter.ToUtf8(this), JsonNodes.AnyDepth);

    /// <summary>
    /// Writes this with the writer's own indent and escaping. Numbers keep their spelling, and missing is written as
    /// null.
    /// </summary>
    public void WriteTo(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        TokenWriter.Write(writer, this);
    }
}
