namespace Reshape.Formats.Csv;

/// <summary>Where one cell is in the scanner's buffer.</summary>
internal struct Cell
{
    /// <summary>Its whole text, with any quotes and spaces.</summary>
    public int Start,
        End;

    /// <summary>Its content, in which a quote may still be doubled.</summary>
    public int From,
        To;

    public bool IsQuoted;

    /// <summary>
    /// Whether it has a quote, a backslash or a control character, so that its bytes cannot serve as a JSON string.
    /// </summary>
    public bool IsAwkward;

    public readonly bool IsEmpty => From == To;
}
