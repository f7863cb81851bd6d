using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Reshape.Formats.Documents;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>When a cell gets quotes.</summary>
internal enum Quoting
{
    /// <summary>If it could not be read back without them.</summary>
    Needed,

    /// <summary>
    /// Also if it holds any delimiter, since a header or a lone column decides which one a reader detects.
    /// </summary>
    Careful,

    /// <summary>Also if it is text, in a column that would be taken for numbers or booleans.</summary>
    Text,
    Always,
}

/// <summary>Writes a value as one cell, with quotes if it needs them, and an apostrophe before a formula.</summary>
internal sealed class CsvCellWriter(char delimiter, bool isRaw)
{
    private static readonly SearchValues<byte> AnyDelimiter = SearchValues.Create(
        Encoding.ASCII.GetBytes(Preamble.Delimiters + "\"\r\n")
    );

    // A spreadsheet may split CSV at semicolons or tabs, and so find a formula in the middle of a cell.
    private readonly SearchValues<byte> _needQuotes = SearchValues.Create(
        Encoding.ASCII.GetBytes($"{delimiter}\"\r\n{(delimiter == ',' ? ";\t" : "")}")
    );

    // An integer needs no look, unless the delimiter could be its sign.
    private readonly bool _hasShortcuts = Shortcuts.AreOn && delimiter != '-';

    public char Delimiter => delimiter;

    public bool HasDecimalCommas { get; set; }

    /// <summary>How many cells have got the formula guard.</summary>
    public long GuardsWritten { get; set; }

    /// <summary>
    /// Whether the text could be misread without quotes, with any delimiter and at any place in a file.
    /// </summary>
    public static bool MayNeedQuotes(ReadOnlySpan<byte> text) =>
        text.ContainsAny(AnyDelimiter)
        || IsPadded(text)
        || text.StartsWith(JsonDocuments.ByteOrderMark)
        || (text.Length >= 4 && Ascii.EqualsIgnoreCase(text[..4], "sep="u8));

    public static ReadOnlySpan<byte> TextOf(Value value) =>
        value.Form switch
        {
            Form.Missing or Form.Null => default,
            Form.PlainText or Form.NumberText => value.Bytes,
            _ => Encoding.UTF8.GetBytes(FormatErrors.WholeText("CSV", Strings.TextOf(value))),
        };

    /// <summary>A writer like this one, for another thread.</summary>
    public CsvCellWriter Copy() => new(delimiter, isRaw) { HasDecimalCommas = HasDecimalCommas };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ByteOutput output, Value value, Quoting quoting)
    {
        if (_hasShortcuts && quoting == Quoting.Needed)
        {
            if (value.IsInteger)
            {
                output.Advance(NumberText.WriteInteger(value.Integer, output.Reserve(NumberText.LongestComputed)));
                return;
            }
            if (value.Form == Form.PlainText && IsHarmless(value.Bytes))
            {
                output.WriteSlice(value);
                return;
            }
        }
        WriteAny(output, value, quoting);
    }

    // No formula, guard or padding starts with a letter or a digit.
    private bool IsHarmless(ReadOnlySpan<byte> text) =>
        text is [var first, ..]
        && char.IsAsciiLetterOrDigit((char)first)
        && text[^1] != ' '
        && !text.ContainsAny(_needQuotes);

    private void WriteAny(ByteOutput output, Value value, Quoting quoting)
    {
        Span<byte> digits = stackalloc byte[NumberText.LongestComputed];
        var text = value.Form is Form.Integer or Form.Double
            ? digits[..NumberText.Write(value, digits)]
            : TextOf(value);
        if (HasDecimalCommas && value.IsNumber)
            text = WithDecimalComma(text);
        var isQuoted = NeedsQuotes(text, value.IsString, quoting);
        if (isQuoted)
            output.Write('"');
        if (!isRaw && value.IsString && Formulas.NeedsGuard(text))
        {
            output.Write('\'');
            GuardsWritten++;
        }
        if (isQuoted)
        {
            WriteDoublingQuotes(output, text);
            output.Write('"');
        }
        else
        {
            output.Write(text);
        }
    }

    private bool NeedsQuotes(ReadOnlySpan<byte> text, bool isString, Quoting quoting)
    {
        if (quoting == Quoting.Always || text.ContainsAny(_needQuotes) || IsPadded(text))
            return true;
        return quoting switch
        {
            Quoting.Careful => isString && MayNeedQuotes(text),
            Quoting.Text => isString && !text.IsEmpty,
            _ => false,
        };
    }

    private static ReadOnlySpan<byte> WithDecimalComma(ReadOnlySpan<byte> number)
    {
        var point = number.IndexOf((byte)'.');
        if (point < 0)
            return number;
        var copy = number.ToArray();
        copy[point] = (byte)',';
        return copy;
    }

    private static void WriteDoublingQuotes(ByteOutput output, ReadOnlySpan<byte> text)
    {
        while (text.IndexOf((byte)'"') is >= 0 and var quote)
        {
            output.Write(text[..(quote + 1)]);
            output.Write('"');
            text = text[(quote + 1)..];
        }

        output.Write(text);
    }

    private static bool IsPadded(ReadOnlySpan<byte> text) =>
        text is [(byte)' ' or (byte)'\t', ..] or [.., (byte)' ' or (byte)'\t'];
}
