using System.Text;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// A date format whose fields are all digits of a fixed width, such as <c>dd/MM/yyyy HH:mm</c>. Every character then
/// has a known position, so dates are read and written in UTF-8 with no look at the format.
/// </summary>
/// <param name="template">The text, with a zero byte for each digit.</param>
/// <param name="starts">Where each of <see cref="Fields"/> starts, or -1 if the format lacks it.</param>
internal sealed class DigitLayout(byte[] template, int[] starts)
{
    private static readonly string[] Fields = ["yyyy", "MM", "dd", "HH", "mm", "ss"];

    /// <summary>Gives null for any other format.</summary>
    public static DigitLayout? TryCreate(FormatPiece[] pieces)
    {
        var template = new StringBuilder();
        int[] starts = [-1, -1, -1, -1, -1, -1];
        foreach (var piece in pieces)
        {
            var field = Array.IndexOf(Fields, piece.Written);
            var text = piece.Quoted ?? piece.Written;
            if (field >= 0 && starts[field] < 0)
            {
                starts[field] = template.Length;
                template.Append('\0', text.Length);
            }
            else if (!text.All("-/:.,_ T".Contains))
            {
                return null;
            }
            else
            {
                template.Append(text);
            }
        }

        return new(Encoding.ASCII.GetBytes(template.ToString()), starts);
    }

    public Value Write(DateTime date)
    {
        var (year, month, day) = date;
        var text = new byte[template.Length];
        template.CopyTo(text.AsSpan());
        if (starts[0] >= 0)
        {
            WritePair(text, starts[0], year / 100);
            WritePair(text, starts[0] + 2, year % 100);
        }

        WritePair(text, starts[1], month);
        WritePair(text, starts[2], day);
        WritePair(text, starts[3], date.Hour);
        WritePair(text, starts[4], date.Minute);
        WritePair(text, starts[5], date.Second);
        return PlainTexts.Of(text);

        static void WritePair(byte[] text, int start, int number)
        {
            if (start < 0)
                return;
            text[start] = (byte)('0' + (number / 10));
            text[start + 1] = (byte)('0' + (number % 10));
        }
    }

    /// <summary>Gives null if the text does not fit exactly, or is no date.</summary>
    public WrittenDate? Read(ReadOnlySpan<byte> text)
    {
        if (text.Length != template.Length)
            return null;
        for (var i = 0; i < text.Length; i++)
        {
            var fits = template[i] == 0 ? char.IsAsciiDigit((char)text[i]) : template[i] == text[i];
            if (!fits)
                return null;
        }

        Span<int> numbers = [1970, 1, 1, 0, 0, 0];
        for (var field = 0; field < starts.Length; field++)
        {
            if (starts[field] < 0)
                continue;
            numbers[field] = 0;
            foreach (var digit in text.Slice(starts[field], Fields[field].Length))
                numbers[field] = (numbers[field] * 10) + (digit - '0');
        }

        if (numbers is not [var year, var month, var day, < 24 and var hour, < 60 and var minute, < 60 and var second])
            return null;
        return Dates.IsDay(year, month, day)
            ? new(new DateTime(year, month, day, hour, minute, second).Ticks, null)
            : null;
    }
}
