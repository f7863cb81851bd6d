using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Writes text for other systems, and reads it back. The bytes of a text are its UTF-8.</summary>
internal static class EncodingVerbs
{
    private static ReadOnlySpan<byte> SafeInUris => "-_.!~*'()"u8;

    public static Value ToBase64(Value text)
    {
        var bytes = BytesOf("toBase64", text);
        Strings.CheckLength(bytes.Length * 4L / 3);
        return Convert.ToBase64String(bytes);
    }

    /// <summary>Reads either alphabet, with or without padding and line breaks.</summary>
    public static Value FromBase64(string text)
    {
        var urlSafe = text.Replace('+', '-').Replace('/', '_');
        if (!Base64Url.IsValid(urlSafe))
            throw new ReshapeDataException($"{Description.Of(text)} is not Base64");
        return TextOf(Base64Url.DecodeFromChars(urlSafe), text);
    }

    public static Value EncodeUriComponent(Value text)
    {
        var result = new StringBuilder();
        foreach (var b in BytesOf("encodeURIComponent", text))
        {
            if (char.IsAsciiLetterOrDigit((char)b) || SafeInUris.Contains(b))
                result.Append((char)b);
            else
                result.Append(CultureInfo.InvariantCulture, $"%{b:X2}");
        }

        Strings.CheckLength(result.Length);
        return result.ToString();
    }

    public static Value DecodeUriComponent(Value text)
    {
        var bytes = BytesOf("decodeURIComponent", text);
        var decoded = new byte[bytes.Length];
        var length = 0;
        for (var i = 0; i < bytes.Length; i++, length++)
        {
            decoded[length] = bytes[i];
            if (bytes[i] != '%')
                continue;
            var digits = i + 2 < bytes.Length ? bytes.Slice(i + 1, 2) : [];
            if (
                !byte.TryParse(
                    digits,
                    NumberStyles.AllowHexSpecifier,
                    CultureInfo.InvariantCulture,
                    out decoded[length]
                )
            )
                throw new ReshapeDataException($"{Description.Of(text)} has a % without two hexadecimal digits");
            i += 2;
        }

        return TextOf(decoded.AsSpan(0, length), text);
    }

    /// <summary>One word for a POSIX shell, or a word for each item of an array.</summary>
    public static Value ShellQuote(Value subject)
    {
        if (subject.IsNullOrMissing)
            return subject;
        return subject.IsArray ? Strings.Join(" ", [.. subject.Select(ShellWord)]) : ShellWord(subject);
    }

    public static Value Sha256Of(Value text) => Convert.ToHexStringLower(Sha256.Hash(BytesOf("sha256", text)));

    private static string ShellWord(Value value)
    {
        if (value.IsContainer || value.IsNullOrMissing)
            throw Description.Needs("shellQuote", "a string, a number or a boolean, or an array of those", value);
        var text = Strings.TextOf(value);
        if (text.Contains('\0'))
            throw new ReshapeDataException($"{Description.Of(value)} has a NUL character, which no shell can pass on");
        return Strings.Concat("'", TextVerbs.ReplaceAll(text, "'", @"'\''"), "'");
    }

    private static ReadOnlySpan<byte> BytesOf(string name, Value text)
    {
        if (text.Form == Form.PlainText)
            return text.Bytes;
        var units = text.AsString();
        var bytes = new byte[Encoding.UTF8.GetByteCount(units)];
        if (Utf8.FromUtf16(units, bytes, out _, out _, replaceInvalidSequences: false) != OperationStatus.Done)
            throw Description.Needs(name, "text with no lone surrogate", text);
        return bytes;
    }

    private static string TextOf(ReadOnlySpan<byte> bytes, Value encoded) =>
        Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : throw new ReshapeDataException($"{Description.Of(encoded)} stands for bytes that are not UTF-8 text");
}
