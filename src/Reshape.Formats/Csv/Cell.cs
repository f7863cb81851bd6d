namespace Reshape.Formats.Csv;

/// <summary>Where one cell is in the scanner's buffer.</summary>
internal struct Cell
{
    /// <summary>Where its whole text starts, with any quotes and spaces.</summary>
    public int Start;

    /// <summary>Where its whole text ends: at the delimiter or the line end.</summary>
    public int End;

    /// <summary>Where its content starts, inside any quotes. A quote in the content is still doubled.</summary>
    public int ContentStart;

    public int ContentEnd;

    public bool IsQuoted;

    /// <summary>
    /// Whether it may have a quote, a backslash or a control character. If so, its bytes cannot serve as a JSON string.
    /// </summary>
    public bool HasSpecialBytes;

    public readonly bool IsEmpty => ContentStart == ContentEnd;
}
