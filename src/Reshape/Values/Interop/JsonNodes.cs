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
    /// The writer names no place when it fails, and turns broken text into U+FFFD. In either case the tree is read
    /// again, node by node.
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
            var isIntact = value.Container is ParsedContainer parsed && parsed.Text.IndexOf("\uFFFD"u8) < 0;
            return isIntact ? value : Read(node);
        }
        catch (Exception error) when (error is ReshapeException or InvalidOperationException)
        {
            return Read(node);
        }
    }

    public static bool IgnoresCase(JsonNode node) => node.Options is { PropertyNameCaseInsensitive: true };

    /// <summary>Makes the copy of a node find its keys as the node does.</summary>
    public static Value WithCaseRuleOf(JsonNode node, Value copy) => IgnoresCase(node) ? CaselessObject.Of(copy) : copy;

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

    /// <summary>
    /// Whether the entries can be read. A parsed object makes its table of keys when first used, and that fails if a
    /// key is repeated.
    /// </summary>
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

    // For a value that holds a lone surrogate, which System.Text.Json cannot read from text.
    private static JsonNode MakeByParts(Value value)
    {
        StackGuard.Check();
        if (value.IsString)
            return JsonValue.Create(value.AsString());
        if (value.IsArray)
            return new JsonArray([.. value.Select(Make)]);
        return new JsonObject(value.Entries.Select(entry => KeyValuePair.Create(entry.Key, Make(entry.Value))));
    }

    private static Value ReadEntries(JsonObject entries)
    {
        var keys = new string[entries.Count];
        var values = new Value[entries.Count];
        for (var i = 0; i < keys.Length; i++)
        {
            var (key, child) = entries.GetAt(i);
            keys[i] = key;
            values[i] = ReadChild(child, key);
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

    private static Value ReadLeaf(JsonValue leaf)
    {
        if (leaf.TryGetValue(out JsonElement element))
            return ReadElement(element);
        if (leaf.TryGetValue(out string? text))
            return text;
        if (leaf.TryGetValue(out bool flag))
            return flag;
        if (leaf.TryGetValue(out int small))
            return small;
        if (leaf.TryGetValue(out long large))
            return large;
        if (leaf.TryGetValue(out double real))
            return real;
        if (leaf.TryGetValue(out decimal exact))
            return exact;
        if (leaf.TryGetValue(out DateTime date))
            return date;
        var written = ReadAsWritten(leaf);
        return leaf.TryGetValue(out DateTimeOffset _) && written.IsString && Dates.Read(written) is not null
            ? Value.Date(written.AsString())
            : written;
    }

    private static Value ReadElement(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.True => true,
            JsonValueKind.False => false,
            // A zero may be spelt -0, so it is parsed to keep its sign.
            JsonValueKind.Number when element.TryGetInt64(out var whole) && whole != 0 => whole,
            JsonValueKind.String => ReadString(element),
            _ => Value.From(element),
        };

    // A document has checked all but the encoding of its strings, so one with no escape needs no second scan.
    private static Value ReadString(JsonElement element)
    {
        var quoted = JsonMarshal.GetRawUtf8Value(element);
        if (quoted.Contains((byte)'\\') || !Utf8.IsValid(quoted))
            return Value.From(element);
        return Value.Slice(Form.PlainText, quoted.ToArray(), 1, quoted.Length - 2);
    }

    private static Value ReadAsWritten(JsonNode node) =>
        Serializer.Capture(writer => node.WriteTo(writer), Limits.Current.MaxDepth);
}
