using System.Text;

namespace Reshape.Formats.Text;

/// <summary>How a file's text is stored: all that is needed to write it back the same way.</summary>
internal sealed record TextStyle
{
    public static TextStyle Plain { get; } = new();

    /// <summary>The encoding, or null for UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether the text starts with a byte-order mark.</summary>
    public bool HasMark { get; init; }

    public bool IsCompressed { get; init; }

    /// <summary>
    /// Whether the text is UTF-8 with some bytes of Windows-1252. Such text cannot be written back as it was.
    /// </summary>
    public bool IsMixed { get; init; }

    public string NewLine { get; init; } = "\n";
}
