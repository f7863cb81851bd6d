using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reshape.Values.Interop;

/// <summary>
/// Reads Newtonsoft's <c>JToken</c>, with no reference to that library. Every token is a sequence of tokens, so the
/// serializer alone would see only nested empty arrays.
/// </summary>
[RequiresUnreferencedCode(SerializerDefaults.NeedsReflection)]
[RequiresDynamicCode(SerializerDefaults.NeedsReflection)]
internal sealed class NewtonsoftTokens : JsonConverter<object>
{
    public static bool IsToken(Type? type) =>
        type is not null && (type.FullName == "Newtonsoft.Json.Linq.JToken" || IsToken(type.BaseType));

    public static Value ReadToken(object token)
    {
        // ToString(Formatting, JsonConverter[]) gives JSON even for a lone string, which plain ToString() does not.
        var print = token
            .GetType()
            .GetMethods()
            .Single(method =>
                method.Name == "ToString" && method.GetParameters() is [{ ParameterType.IsEnum: true }, _]
            );
        var parameters = print.GetParameters();
        var compact = Enum.ToObject(parameters[0].ParameterType, 0);
        var noConverters = Array.CreateInstanceFromArrayType(parameters[1].ParameterType, 0);
        var json = (string)print.Invoke(token, BindingFlags.DoNotWrapExceptions, null, [compact, noConverters], null)!;
        try
        {
            return Value.Parse(json);
        }
        catch (ReshapeInputException error)
        {
            throw new ReshapeDataException($"the {token.GetType().Name} is not a JSON value: {error.Reason}", error);
        }
    }

    public override bool CanConvert(Type typeToConvert) => IsToken(typeToConvert);

    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("To make a token, parse the text that ToJson gives.");

    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        ReadToken(value).WriteTo(writer);
}
