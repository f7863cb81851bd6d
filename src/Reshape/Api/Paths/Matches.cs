using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Reshape.Drafts;

namespace Reshape;

/// <summary>
/// What <c>Locate</c> gives. A serializer that goes by the type at run time, as a web framework's does, writes each
/// match with its path and value. It would write a bare tuple as <c>{}</c>.
/// </summary>
[JsonConverter(typeof(PlaceConverter<ValueMatches>))]
internal sealed class ValueMatches(IEnumerable<(KeyPath, Value)> all)
    : List<(KeyPath Path, Value Value)>(all),
        IHoldsValue
{
    public Value Value => this.ToValue();
}

/// <summary>As <see cref="ValueMatches"/>, for <c>LocateAt</c>.</summary>
[JsonConverter(typeof(PlaceConverter<NodeMatches>))]
internal sealed class NodeMatches(IEnumerable<(KeyPath, JsonNode?)> all)
    : List<(KeyPath Path, JsonNode? Node)>(all),
        IHoldsValue
{
    public Value Value => this.ToValue();
}
