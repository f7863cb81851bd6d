using System.Buffers;
using System.Text;

namespace Reshape.Values.Json;

/// <summary>Puts the scanner's faults into words.</summary>
internal static class JsonFaults
{
    /// <summary>
    /// The error for the scanner's last fault, in a buffer whose text starts at <paramref name="origin"/>.
    /// </summary>
    public static ReshapeInputException Describe(JsonScanner scanner, ScanBuffer buffer, TextPosition origin)
    {
        var offset = Math.Min(scanner.FaultPosition, buffer.End) - ScanBuffer.Start;
        var before = buffer.Text[..offset];
        var rest = buffer.Text[offset..];
        var isCutShort = rest.IsEmpty && scanner.Fault != ScanFault.Size;
        // Text that ends too early is reported just after its last token, not after the blank lines that follow it.
        var upToFault = isCutShort ? before.TrimEnd(" \t\r\n"u8) : before;
        var position = origin.Then(TextPosition.EndOf(upToFault));
        var reason = isCutShort ? CutShort(scanner.Fault, before) : Reason(scanner.Fault, rest);
        return new ReshapeInputException(reason)
        {
            Line = position.Line,
            Column = position.Column,
            Hint = Hint(scanner.Fault, buffer.Text, rest),
            IsLimit = scanner.Fault is ScanFault.Depth or ScanFault.Size,
        };
    }

    /// <summary>
    /// Whether the last fault, and the text that its message quotes, would be the same if more were read.
    /// </summary>
    public static bool IsSettled(JsonScanner scanner, ScanBuffer buffer)
    {
        if (scanner.FaultPosition >= buffer.End)
            return false;
        // A message quotes one word of at most 30 letters, so it never reaches past 32 bytes or the end of the line.
        var rest = buffer.Bytes.AsSpan(scanner.FaultPosition..buffer.End);
        return rest.Length > 32 || rest.Contains((byte)'\n');
    }

    private static string CutShort(ScanFault fault, ReadOnlySpan<byte> before) =>
        fault switch
        {
            ScanFault.ControlCharacter or ScanFault.Escape or ScanFault.Encoding =>
                "the JSON ends in the middle of a string",
            ScanFault.Comment => "the JSON ends in the middle of a comment",
            ScanFault.Value when before.Trim(" \t\r\n"u8).IsEmpty => "expected a JSON value, but the input ends",
            _ => $"the JSON ends too early: expected {Expected(fault)}",
        };

    private static string Reason(ScanFault fault, ReadOnlySpan<byte> rest) =>
        fault switch
        {
            ScanFault.Depth => $"the JSON {Limits.Current.DepthText}",
            ScanFault.Size => $"one document or record passes the limit of {Limits.Current.SizeText}",
            ScanFault.Encoding => "the JSON is not valid UTF-8",
            ScanFault.Escape => $"bad escape in a JSON string, at {Found(rest[..1])}",
            ScanFault.ControlCharacter when rest[0] is (byte)'\n' or (byte)'\r' =>
                "a JSON string is not closed before the end of the line",
            ScanFault.ControlCharacter => $"a JSON string holds the raw control character {Found(rest)}",
            ScanFault.Comment => "a comment holds a Unicode line separator",
            ScanFault.StrictComment => "strict JSON has no comments",
            ScanFault.StrictComma => "strict JSON has no trailing commas",
            ScanFault.Number when char.IsAsciiDigit((char)rest[0]) => "a JSON number cannot start with 0",
            _ => $"bad JSON: expected {Expected(fault)}, but found {Found(rest)}",
        };

    private static string Expected(ScanFault fault) =>
        fault switch
        {
            ScanFault.Key => "a key in double quotes",
            ScanFault.Colon => "':'",
            ScanFault.CommaOrBrace => "',' or '}'",
            ScanFault.CommaOrBracket => "',' or ']'",
            ScanFault.Number => "a digit",
            ScanFault.Leftover => "the end of the input",
            ScanFault.LineEnd => "the end of the line",
            _ => "a value",
        };

    /// <summary>Names the word, character or byte that the text starts with.</summary>
    private static string Found(ReadOnlySpan<byte> rest)
    {
        var wordLength = 0;
        while (wordLength < rest.Length && wordLength < 30 && char.IsAsciiLetterOrDigit((char)rest[wordLength]))
            wordLength++;
        if (wordLength > 0)
            return $"'{Encoding.ASCII.GetString(rest[..wordLength])}'";
        if (Rune.DecodeFromUtf8(rest, out var rune, out _) != OperationStatus.Done)
            return FormattableString.Invariant($"the byte 0x{rest[0]:X2}");
        return rune.Value is > ' ' and < 0x7F ? $"'{rune}'" : FormattableString.Invariant($"U+{rune.Value:X4}");
    }

    private static string? Hint(ScanFault fault, ReadOnlySpan<byte> text, ReadOnlySpan<byte> rest)
    {
        // Those encodings start with their own byte-order mark, or put a zero byte beside each ASCII character.
        if (text is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..])
            return "the text looks like UTF-16 or UTF-32, not UTF-8";
        var found = rest.IsEmpty ? '\0' : (char)rest[0];
        return fault switch
        {
            ScanFault.Value or ScanFault.Key when found == '\'' => "JSON strings take double quotes",
            ScanFault.Word when rest.StartsWith("NaN"u8) || rest.StartsWith("Infinity"u8) =>
                "JSON has no NaN or Infinity",
            ScanFault.Escape when found != '\0' => @"write a backslash as \\",
            _ => null,
        };
    }
}
