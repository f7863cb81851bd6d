namespace Reshape.Formats.Csv;

/// <summary>Text that a spreadsheet would run. An apostrophe before it makes it text again.</summary>
internal static class Formulas
{
    /// <summary>
    /// Whether the text gets an apostrophe. So does a formula that already has some, which lets a reader take exactly
    /// one away. A negative number does not: it is run as nothing but itself.
    /// </summary>
    public static bool NeedsGuard(ReadOnlySpan<byte> text) =>
        text.TrimStart((byte)'\'') switch
        {
            [(byte)'\t' or (byte)'\r', ..] => true,
            var rest => rest.TrimStart(" \n"u8) is [(byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..]
                && (CellKinds.OfNumber(rest) & CellKind.Numbers) == 0,
        };
}
