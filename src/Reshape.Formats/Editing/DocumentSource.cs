using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>A text that is the origin of its values, so that a writer can find it again from a result.</summary>
internal abstract class DocumentSource(SourceText source) : OriginText
{
    public SourceText Source => source;

    /// <summary>An array with the value of each document.</summary>
    public Value Documents { get; protected init; }

    private HashSet<int> Roots => field ??= [.. Documents.Select(document => Origin.Of(document).Node)];

    public bool IsRoot(int node) => Roots.Contains(node);
}
