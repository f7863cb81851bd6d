using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>Converts through System.Text.Json, and reports its failures as our own, with the place.</summary>
internal static class Serializer
{
    private const int DefaultDepth = 64;
    private const int CycleExcerpt = 8;

    public static Value Read(object? thing, JsonTypeInfo typeInfo) =>
        Capture(
            writer => JsonSerializer.Serialize(writer, thing, typeInfo),
            typeInfo.Options.MaxDepth is > 0 and var depth ? depth : DefaultDepth
        );

    /// <summary>Gives the value that a delegate writes.</summary>
    public static Value Capture(Action<Utf8JsonWriter> write, int maxDepth)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(
            buffer,
            new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = maxDepth }
        );
        try
        {
            write(writer);
            writer.Flush();
        }
        catch (Exception error)
            when (error is JsonException or NotSupportedException or ArgumentException
                || writer.CurrentDepth >= maxDepth
            )
        {
            writer.Flush();
            var parts = PlaceAfter(buffer.WrittenSpan, wantsNext: true);
            throw writer.CurrentDepth < maxDepth - 1
                ? Fault($"the value cannot be written as JSON: {Reword(error.Message)}", parts, error)
                : Fault(
                    FormattableString.Invariant(
                        $"the data holds itself, or is nested deeper than the limit of {maxDepth:N0} levels"
                    ),
                    parts.Take(CycleExcerpt),
                    error
                );
        }

        return Value.Parse(UnicodeEscapes.Minimize(buffer.WrittenSpan));
    }

    public static T Make<T>(Value value, JsonTypeInfo<T> typeInfo)
    {
        var json = DistinctKeyWriter.ToUtf8(value);
        try
        {
            return JsonSerializer.Deserialize(json, typeInfo)!;
        }
        catch (JsonException error)
        {
            var parts = PlaceAfter(json[..(int)Math.Min(error.BytePositionInLine ?? 0, json.Length)], wantsNext: false);
            var found = parts.Aggregate(value, static (parent, part) =>
                part.Key is { } key ? parent[key] : parent[(int)part.Index]
            );
            var wanted = parts.Aggregate((JsonTypeInfo?)typeInfo, ChildInfo);
            // With the right kind of container, the fault is one that only the serializer can name, such as a required
            // member.
            var isPlainMismatch =
                wanted is not null
                && !(
                    found.IsContainer
                    && wanted.Kind != JsonTypeInfoKind.None
                    && found.IsArray == (wanted.Kind == JsonTypeInfoKind.Enumerable)
                );
            var reason = $"cannot read {Description.Of(found)}{(wanted is null ? "" : $" as {NameOf(wanted.Type)}")}";
            throw Fault(isPlainMismatch ? reason : $"{reason}: {Reword(error.Message)}", parts, error);
        }
        catch (NotSupportedException error)
        {
            throw new ReshapeDataException(
                $"cannot read {Description.Of(value)} as {NameOf(typeof(T))}: {Reword(error.Message)}",
                error
            );
        }
    }

    /// <summary>Puts a message of .NET's in the form of our reasons.</summary>
    public static string Reword(string message)
    {
        var text = Printable.Escape(message.Split(" Path: ")[0].TrimEnd('.'));
        return text is [var first, >= 'a' and <= 'z' or ' ', ..] ? char.ToLowerInvariant(first) + text[1..] : text;
    }

    private static ReshapeDataException Fault(string reason, IEnumerable<PathPart> parts, Exception inner)
    {
        var fault = new ReshapeDataException(reason, inner) { Path = "" };
        fault.Parts.AddRange(parts);
        return fault;
    }

    private static string NameOf(Type type) =>
        Nullable.GetUnderlyingType(type) is { } inner ? NameOf(inner)
        : type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(NameOf))}>"
        : type.Name;

    private static JsonTypeInfo? ChildInfo(JsonTypeInfo? parent, PathPart part)
    {
        var type =
            parent?.Kind == JsonTypeInfoKind.Object
                ? parent
                    .Properties.FirstOrDefault(member =>
                        member.Name.Equals(part.Key, StringComparison.OrdinalIgnoreCase)
                    )
                    ?.PropertyType
                : parent?.ElementType;
        return type is not null && parent!.Options.TryGetTypeInfo(type, out var child) ? child : null;
    }

    // The place of the last value that the start of a text holds, or of the one that would come next.
    // The serializer's own path is no use here: it leaves out indexes when it writes, and does not escape keys.
    private static List<PathPart> PlaceAfter(ReadOnlySpan<byte> start, bool wantsNext)
    {
        // The space ends a number, which the reader would otherwise hold back in case more digits came.
        var reader = new Utf8JsonReader(
            [.. start, (byte)' '],
            isFinalBlock: false,
            new(new() { MaxDepth = int.MaxValue })
        );
        var parts = new List<PathPart>();
        while (reader.Read())
        {
            if (reader.TokenType == JsonTokenType.PropertyName)
                parts[^1] = JsonEscapes.Unescape(reader.ValueSpan);
            else if (reader.TokenType is JsonTokenType.EndArray or JsonTokenType.EndObject)
                parts.RemoveAt(parts.Count - 1);
            else if (parts is [.., { Key: null } item])
                parts[^1] = item.Index + 1;
            if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                parts.Add(-1);
        }

        if (wantsNext && reader.TokenType != JsonTokenType.StartObject && parts is [.., { Key: null } last])
            parts[^1] = last.Index + 1;
        else if (
            parts is [.., { Key: null, Index: -1 }]
            || (wantsNext && parts.Count > 0 && reader.TokenType != JsonTokenType.PropertyName)
        )
            parts.RemoveAt(parts.Count - 1);
        return parts;
    }
}
