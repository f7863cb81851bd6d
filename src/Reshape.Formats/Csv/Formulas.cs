namespace Reshape.Formats.Csv;

/// <summary>
/// Text that a spreadsheet would run, such as <c>=1+1</c>. An apostrophe before it makes it text again.
/// </summary>
internal static class Formulas
{
    /// <summary>
    /// Whether the text gets an apostrophe. A formula that already starts with apostrophes gets one more, so a reader
    /// can always take exactly one away. A negative number is harmless, and gets none.
    /// </summary>
    public static bool NeedsGuard(ReadOnlySpan<byte> text)
    {
        var rest = text.TrimStart((byte)'\'');
        if (rest is [(byte)'\t' or (byte)'\r', ..])
            return true;
        var startsFormula = rest.TrimStart(" \n"u8) is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..];
        return startsFormula && (CellKinds.OfNumber(rest) & CellKind.Numbers) == 0;
    }

    /// <summary>The warning that cells of a table were changed by the guard.</summary>
    public static string Notice(long count)
    {
        var cells = count == 1 ? "1 cell" : FormattableString.Invariant($"{count} cells");
        return $"{cells} that a spreadsheet would run as a formula got an apostrophe in front; --raw-cells adds none";
    }
}
