using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>Reads, compares and joins strings in any form, without decoding where the bytes will do.</summary>
internal static class Strings
{
    public static string Decode(Value text) =>
        text.Form switch
        {
            Form.String => text.String,
            Form.PlainText => Encoding.UTF8.GetString(text.Bytes),
            _ => JsonEscapes.Unescape(text.Bytes),
        };

    /// <summary>A value where text is needed: a string is itself, and anything else is its compact JSON.</summary>
    public static string TextOf(Value value) => value.IsString ? Decode(value) : value.ToJson();

    /// <summary>
    /// Makes a string in the form that parsed strings have, so comparing it with them is a comparison of bytes.
    /// </summary>
    public static Value Encode(string text)
    {
        var quoted = JsonEscapes.Quote(text);
        return quoted.Contains((byte)'\\') ? text : Value.Slice(Form.PlainText, quoted, 1, quoted.Length - 2);
    }

    /// <summary>Whether both are UTF-8 with no escapes, so that their bytes can stand for them.</summary>
    public static bool ArePlain(Value a, Value b) => a.Form == Form.PlainText && b.Form == Form.PlainText;

    public static bool AreEqual(Value a, Value b) =>
        (a.Form, b.Form) switch
        {
            (Form.PlainText, Form.PlainText) => a.Bytes.SequenceEqual(b.Bytes),
            (Form.PlainText, Form.String) => AreEqual(a.Bytes, b.String),
            (Form.String, Form.PlainText) => AreEqual(b.Bytes, a.String),
            (Form.EscapedText, Form.PlainText) when b.Bytes.IsEmpty => a.Bytes.IsEmpty,
            _ => Decode(a) == Decode(b),
        };

    public static int Compare(Value a, Value b) =>
        ArePlain(a, b) ? a.Bytes.SequenceCompareTo(b.Bytes) : CodePoints.Compare(Decode(a), Decode(b));

    /// <summary>Joins the text of each value, as <see cref="TextOf"/> gives it.</summary>
    public static Value Append(params ReadOnlySpan<Value> parts)
    {
        var joined = JoinTexts(parts);
        for (var i = 0; OriginText.AnyHasTags && i < parts.Length; i++)
            joined = LostTags.NoteWhole(parts[i], joined);
        return joined;
    }

    public static string Concat(params ReadOnlySpan<string> parts) => Join("", parts);

    public static string Join(string separator, ReadOnlySpan<string> parts)
    {
        var length = (long)separator.Length * parts.Length;
        foreach (var part in parts)
            length += part.Length;
        CheckLength(length);
        return string.Join(separator, parts!);
    }

    public static void CheckLength(long characters) => Limits.CheckSize(characters * sizeof(char));

    private static Value JoinTexts(ReadOnlySpan<Value> parts)
    {
        if (PlainTexts.TryJoin(parts) is { IsMissing: false } plain)
            return plain;
        var texts = new string[parts.Length];
        for (var i = 0; i < texts.Length; i++)
            texts[i] = TextOf(parts[i]);
        return Concat(texts);
    }

    private static bool AreEqual(ReadOnlySpan<byte> bytes, string text)
    {
        // UTF-8 has as many bytes as the string has chars only if it is all ASCII. Otherwise it has more.
        if (bytes.Length == text.Length)
            return Ascii.Equals(bytes, text);
        return bytes.Length > text.Length && !Ascii.IsValid(text) && Encoding.UTF8.GetString(bytes) == text;
    }
}
