using System.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>Makes values of cells. Where it can, a value is a slice of the scanner's buffer.</summary>
internal static class CellValues
{
    private const int LongestInteger = 18;

    public static Value Text(byte[] bytes, in Cell cell, bool isRaw)
    {
        var content = bytes.AsSpan(cell.From, cell.To - cell.From);
        var skipped = !isRaw && content is [(byte)'\'', ..] && Formulas.NeedsGuard(content[1..]) ? 1 : 0;
        if (!cell.IsAwkward)
            return Value.Slice(Form.PlainText, bytes, cell.From + skipped, content.Length - skipped);
        var text = Encoding.UTF8.GetString(content[skipped..]);
        return cell.IsQuoted ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
    }

    /// <summary>The value of a filled cell in a column of some type, or missing if it does not fit.</summary>
    public static Value Typed(byte[] bytes, in Cell cell, ColumnType type)
    {
        var content = bytes.AsSpan(cell.From, cell.To - cell.From);
        if (type == ColumnType.Boolean)
            return CellKinds.Of(content) == CellKind.Boolean ? (content[0] | 0x20) == 't' : default(Value);
        if (TryReadInteger(content, out var integer))
            return integer;
        var kind = CellKinds.OfNumber(content);
        if (kind == CellKind.Whole || (type == ColumnType.Number && (kind & CellKind.Points) != 0))
            return Value.Slice(Form.NumberText, bytes, cell.From, content.Length);
        if (type == ColumnType.Number || (kind & CellKind.Commas) == 0)
            return default;
        var digits = content.ToArray();
        digits.AsSpan().Replace((byte)',', (byte)'.');
        return Value.Slice(Form.NumberText, digits, 0, digits.Length);
    }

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

        integer = digits.Length < text.Length ? -integer : integer;
        return true;
    }
}
