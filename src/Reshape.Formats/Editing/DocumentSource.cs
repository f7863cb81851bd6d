using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>A text that is the origin of its values, so that a writer can find it again from a result.</summary>
internal abstract class DocumentSource(SourceText source) : OriginText
{
    private const int LargeText = 1 << 20;

    public SourceText Source => source;

    /// <summary>
    /// Whether a part of the text is written with its own layout. That takes a second reading of the whole, which a
    /// large text is worth only if it has comments to keep.
    /// </summary>
    public bool LendsLayout => source.Length < LargeText || HasComments;

    /// <summary>An array with the value of each document.</summary>
    public Value Documents { get; protected init; }

    protected bool HasComments { get; init; }

    private HashSet<int> Roots => field ??= [.. Documents.Select(document => Origin.Of(document).Node)];

    public bool IsRoot(int node) => Roots.Contains(node);
}
