using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>Copies between values and <see cref="JsonNode"/> trees.</summary>
internal static class JsonNodes
{
    /// <summary>For text written from a value, which has been held to the depth limit already.</summary>
    public static JsonDocumentOptions AnyDepth => new() { MaxDepth = int.MaxValue };

    public static Value Read(JsonNode? node) =>
        node switch
        {
            null => Value.Null,
            JsonObject entries => CanOpen(entries) ? ReadEntries(entries) : ReadAsWritten(entries),
            JsonArray items => ReadItems(items),
            _ => ReadLeaf((JsonValue)node),
        };

    /// <summary>
    /// As <see cref="Read"/>, but through text, which is faster for a large tree and does not make it open every node.
    /// The writer fails without naming a place, and turns broken text into U+FFFD, so that in those cases the tree is
    /// read again by parts.
    /// </summary>
    public static Value ReadWhole(JsonNode? node)
    {
        if (node is null or JsonValue)
            return Read(node);

        try
        {
            var value = Serializer.Capture(
                writer => node.WriteTo(writer),
                Math.Min(Limits.Current.MaxDepth, Limits.DefaultDepth)
            );
            return value.Container is ParsedContainer parsed && parsed.Text.IndexOf("\uFFFD"u8) < 0
                ? value
                : Read(node);
        }
        catch (Exception error) when (error is ReshapeException or InvalidOperationException)
        {
            return Read(node);
        }
    }

    public static JsonNode? Make(Value value)
    {
        if (value.IsNullOrMissing)
            return null;
        if (value.Kind == ValueKind.Boolean)
            return value.AsBoolean();
        // A parsed node keeps a number's spelling and reads as any type that fits. One made from a long does not even
        // read as an int.
        var json = DistinctKeyWriter.ToUtf8(value);
        return UnicodeEscapes.HasLoneSurrogate(json)
            ? MakeByParts(value)
            : JsonNode.Parse(json, documentOptions: AnyDepth);
    }

    /// <summary>A parsed object makes its table of keys when first used, and that fails if a key is repeated.</summary>
    public static bool CanOpen(JsonObject entries)
    {
        try
        {
            _ = entries.Count;
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
        catch (InvalidOperationException error)
        {
            throw new ReshapeDataException($"the JsonObject cannot be read: {Serializer.Reword(error.Message)}", error);
        }
    }

    private static JsonNode MakeByParts(Value value)
    {
        StackGuard.Check();
        return value.IsString ? JsonValue.Create(value.AsString())
            : value.IsArray ? new JsonArray([.. value.Select(Make)])
            : new JsonObject(value.Entries.Select(entry => KeyValuePair.Create(entry.Key, Make(entry.Value))));
    }

    private static Value ReadEntries(JsonObject entries)
    {
        var (keys, values) = (new string[entries.Count], new Value[entries.Count]);
        for (var i = 0; i < keys.Length; i++)
        {
            (keys[i], var child) = entries.GetAt(i);
            values[i] = ReadChild(child, keys[i]);
        }

        return Container.ObjectOf(LayoutCache.Of(keys), values);
    }

    private static Value ReadItems(JsonArray items)
    {
        var values = new Value[items.Count];
        for (var i = 0; i < values.Length; i++)
            values[i] = ReadChild(items[i], i);
        return Container.ArrayOf(values);
    }

    private static Value ReadChild(JsonNode? child, PathPart place)
    {
        StackGuard.Check();
        try
        {
            return Read(child);
        }
        catch (ReshapeException error) when (error.Under(place).PassOn())
        {
            throw;
        }
    }

    private static Value ReadLeaf(JsonValue leaf) =>
        leaf.TryGetValue(out JsonElement element) ? ReadElement(element)
        : leaf.TryGetValue(out string? text) ? text
        : leaf.TryGetValue(out bool flag) ? flag
        : leaf.TryGetValue(out int small) ? small
        : leaf.TryGetValue(out long large) ? large
        : leaf.TryGetValue(out double real) ? real
        : leaf.TryGetValue(out decimal exact) ? exact
        : ReadAsWritten(leaf);

    private static Value ReadElement(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            JsonValueKind.Number when element.TryGetInt64(out var whole) && whole != 0 => whole,

            // A document has checked its strings for all but their encoding, so that one with no escape needs no second
            // scan.
            JsonValueKind.String
                when JsonMarshal.GetRawUtf8Value(element) is var quoted
                    && !quoted.Contains((byte)'\\')
                    && Utf8.IsValid(quoted) => Value.Slice(Form.PlainText, quoted.ToArray(), 1, quoted.Length - 2),
            _ => Value.From(element),
        };

    private static Value ReadAsWritten(JsonNode node) =>
        Serializer.Capture(writer => node.WriteTo(writer), Limits.Current.MaxDepth);
}
