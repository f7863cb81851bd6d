using System.Text.Json;

namespace Reshape.Values.Interop;

/// <summary>
/// Writes a value through a <see cref="Utf8JsonWriter"/>, token by token, so the writer's options hold.
/// </summary>
internal static class TokenWriter
{
    public static void Write(Utf8JsonWriter writer, Value value)
    {
        if (value.IsContainer)
            WriteContainer(writer, value);
        else if (value.Form == Form.PlainText)
            writer.WriteStringValue(value.Bytes);
        else if (value.IsString)
            WriteString(writer, value.AsString());
        else if (value.IsInteger)
            writer.WriteNumberValue(value.Integer);
        else if (value.IsNumber)
            WriteNumber(writer, value);
        else if (value.IsNullOrMissing)
            writer.WriteNullValue();
        else
            writer.WriteBooleanValue(value.AsBoolean());
    }

    public static void WriteString(Utf8JsonWriter writer, string text)
    {
        if (UnicodeEscapes.HasLoneSurrogate(text))
            WriteRaw(writer, text);
        else
            writer.WriteStringValue(text);
    }

    private static void WriteContainer(Utf8JsonWriter writer, Value value)
    {
        StackGuard.Check();
        var items = value.Container.Peek(out var layout);
        if (layout is null)
        {
            writer.WriteStartArray();
            foreach (var item in items)
                Write(writer, item);
            writer.WriteEndArray();
        }
        else if (Array.Exists(layout.Keys, static key => UnicodeEscapes.HasLoneSurrogate(key)))
        {
            WriteRaw(writer, value);
        }
        else
        {
            writer.WriteStartObject();
            for (var i = 0; i < items.Length; i++)
            {
                writer.WritePropertyName(layout.Keys[i]);
                Write(writer, items[i]);
            }

            writer.WriteEndObject();
        }
    }

    // The writer keeps a number's spelling only from a raw value or an element. A raw value is cheaper, but is not
    // indented.
    private static void WriteNumber(Utf8JsonWriter writer, Value number)
    {
        if (writer.Options.Indented)
        {
            number.ToJsonElement().WriteTo(writer);
            return;
        }

        var spelling = number.Form == Form.NumberText ? number.Bytes : DistinctKeyWriter.ToUtf8(number);
        writer.WriteRawValue(spelling, skipInputValidation: true);
    }

    // For text with a lone surrogate, which the writer cannot encode.
    private static void WriteRaw(Utf8JsonWriter writer, Value value) =>
        writer.WriteRawValue(UnicodeEscapes.Maximize(value.ToJson()), skipInputValidation: true);
}
