using System.Text;

namespace Reshape.Formats.Text;

/// <summary>How a file's text is stored, so that it can be written back the same way.</summary>
internal sealed record TextStyle
{
    public static TextStyle Plain { get; } = new();

    /// <summary>The encoding, or null for UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    public bool HasMark { get; init; }

    public bool IsCompressed { get; init; }

    /// <summary>Whether stray bytes of Windows-1252 stood in UTF-8, which no one encoding gives back.</summary>
    public bool IsMixed { get; init; }

    public string NewLine { get; init; } = "\n";
}
