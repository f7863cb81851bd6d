using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>Converts through System.Text.Json, and reports its failures as our own, with the place.</summary>
internal static class Serializer
{
    // What the serializer allows when its options name no depth.
    private const int DefaultDepth = 64;

    // The path into a cycle is as long as the depth limit, so only its first steps are shown.
    private const int CycleStepsShown = 8;

    public static Value Read(object? thing, JsonTypeInfo typeInfo)
    {
        var maxDepth = typeInfo.Options.MaxDepth > 0 ? typeInfo.Options.MaxDepth : DefaultDepth;
        return Capture(writer => JsonSerializer.Serialize(writer, thing, typeInfo), maxDepth);
    }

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
            if (writer.CurrentDepth < maxDepth - 1)
                throw Fault($"the value cannot be written as JSON: {Reword(error.Message)}", parts, error);
            var reason = FormattableString.Invariant(
                $"the data holds itself, or is nested deeper than the limit of {maxDepth:N0} levels"
            );
            throw Fault(reason, parts.Take(CycleStepsShown), error);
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
            // The text is all on one line, so the position in the line is the position in the text.
            var bytesRead = (int)Math.Min(error.BytePositionInLine ?? 0, json.Length);
            throw Mismatch(value, typeInfo, PlaceAfter(json[..bytesRead], wantsNext: false), error);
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
        // A word such as "JSON" keeps its capitals.
        var startsWithPlainWord = text is [_, (>= 'a' and <= 'z') or ' ', ..];
        return startsWithPlainWord ? char.ToLowerInvariant(text[0]) + text[1..] : text;
    }

    /// <summary>The error for the part of a value, at this path, that does not fit its type.</summary>
    private static ReshapeDataException Mismatch(
        Value root,
        JsonTypeInfo rootInfo,
        List<PathPart> parts,
        JsonException error
    )
    {
        var found = parts.Aggregate(root, static (parent, part) =>
            part.Key is { } key ? parent[key] : parent[(int)part.Index]
        );
        var wanted = ContractPaths.Follow(rootInfo, parts);
        var reason = $"cannot read {Description.Of(found)}";
        if (wanted is not null)
            reason += $" as {NameOf(wanted.Type)}";
        // With the right kind of container, the fault is one that only the serializer can name, such as a required
        // member.
        if (wanted is null || IsRightKindOfContainer(found, wanted))
            reason += $": {Reword(error.Message)}";
        return Fault(reason, parts, error);
    }

    private static bool IsRightKindOfContainer(Value found, JsonTypeInfo wanted)
    {
        if (!found.IsContainer || wanted.Kind == JsonTypeInfoKind.None)
            return false;
        var wantsArray = wanted.Kind == JsonTypeInfoKind.Enumerable;
        return found.IsArray == wantsArray;
    }

    private static ReshapeDataException Fault(string reason, IEnumerable<PathPart> parts, Exception inner)
    {
        var fault = new ReshapeDataException(reason, inner) { Path = "" };
        fault.Parts.AddRange(parts);
        return fault;
    }

    public static string NameOf(Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
            return NameOf(inner);
        if (!type.IsGenericType)
            return type.Name;
        var name = type.Name.Split('`')[0];
        var arguments = string.Join(", ", type.GenericTypeArguments.Select(NameOf));
        return $"{name}<{arguments}>";
    }

    // Given the start of a JSON text, finds the path of its last value, or of the value that would come next.
    // The serializer's own path is no use here: it leaves out indexes when it writes, and does not escape keys.
    private static List<PathPart> PlaceAfter(ReadOnlySpan<byte> start, bool wantsNext)
    {
        // The space ends a number, which the reader would otherwise hold back in case more digits came.
        var reader = new Utf8JsonReader(
            [.. start, (byte)' '],
            isFinalBlock: false,
            new(new() { MaxDepth = int.MaxValue })
        );
        // One part for each open container: its latest key or index, or -1 before its first child.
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

        var isInArray = reader.TokenType != JsonTokenType.StartObject && parts is [.., { Key: null }];
        if (wantsNext && isInArray)
        {
            parts[^1] = parts[^1].Index + 1;
            return parts;
        }

        // In these two cases no child is at fault, so the place is the container itself.
        var hasNoChildYet = parts is [.., { Key: null, Index: -1 }];
        var isNextKeyUnknown = wantsNext && parts.Count > 0 && reader.TokenType != JsonTokenType.PropertyName;
        if (hasNoChildYet || isNextKeyUnknown)
            parts.RemoveAt(parts.Count - 1);
        return parts;
    }
}
