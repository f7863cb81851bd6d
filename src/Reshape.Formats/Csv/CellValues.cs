using System.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>Makes values of cells. Where it can, a value is a slice of the scanner's buffer.</summary>
internal static class CellValues
{
    // Any number with this many digits fits in a long.
    private const int LongestInteger = 18;

    /// <summary>A cell as a string. Unless it is read raw, it loses the apostrophe that guards a formula.</summary>
    public static Value Text(byte[] bytes, in Cell cell, bool isRaw)
    {
        var content = bytes.AsSpan(cell.ContentStart, cell.ContentEnd - cell.ContentStart);
        var skipped = !isRaw && IsGuarded(content) ? 1 : 0;
        if (!cell.HasSpecialBytes)
            return Value.Slice(Form.PlainText, bytes, cell.ContentStart + skipped, content.Length - skipped);
        var text = Encoding.UTF8.GetString(content[skipped..]);
        return cell.IsQuoted ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
    }

    public static bool IsGuarded(ReadOnlySpan<byte> content) =>
        content is [(byte)'\'', ..] && Formulas.NeedsGuard(content[1..]);

    /// <summary>The value of a filled cell in a column of some type, or missing if it does not fit.</summary>
    public static Value Typed(byte[] bytes, in Cell cell, ColumnType type)
    {
        var content = bytes.AsSpan(cell.ContentStart, cell.ContentEnd - cell.ContentStart);
        if (type == ColumnType.Boolean)
        {
            if (CellKinds.Of(content) != CellKind.Boolean)
                return default;
            return content[0] is (byte)'t' or (byte)'T';
        }

        if (TryReadInteger(content, out var integer))
            return integer;
        var kind = CellKinds.OfNumber(content);
        if (kind == CellKind.Whole || (type == ColumnType.Number && (kind & CellKind.Points) != 0))
            return Value.Slice(Form.NumberText, bytes, cell.ContentStart, content.Length);
        if (type == ColumnType.Number || (kind & CellKind.Commas) == 0)
            return default;

        // JSON needs a decimal point, and the buffer must stay as it is, so the comma is replaced in a copy.
        var digits = content.ToArray();
        digits.AsSpan().Replace((byte)',', (byte)'.');
        return Value.Slice(Form.NumberText, digits, 0, digits.Length);
    }

    // The fast way for the most common numbers. It leaves 007 and -0 alone, since a long would lose their spelling.
    private static bool TryReadInteger(ReadOnlySpan<byte> text, out long integer)
    {
        var digits = text[0] == '-' ? text[1..] : text;
        integer = 0;
        if (digits.Length is 0 or > LongestInteger || (digits[0] == '0' && text.Length > 1))
            return false;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit((char)digit))
                return false;
            integer = (integer * 10) + (digit - '0');
        }

        if (text[0] == '-')
            integer = -integer;
        return true;
    }
}
