using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Reshape.Verbs.Changes;

namespace Reshape;

public static partial class JsonNodeExtensions
{
    /// <summary>
    /// Merges a value into the tree, deeply. The source wins, null included; missing changes nothing.
    /// </summary>
    /// <exception cref="ReshapeDataException">The node itself would have to become another kind.</exception>
    public static void MergeFrom(this JsonNode node, Value source, MergeOptions? options = null) =>
        Edit(node, KeyPath.Root, root => Merging.Merge(root, source, MergeOptions.Checked(options)));

    /// <summary>
    /// Merges copies of another tree's nodes into the tree, deeply. The source wins, null included; a source that is
    /// itself null changes nothing.
    /// </summary>
    /// <exception cref="ReshapeDataException">The node itself would have to become another kind.</exception>
    [OverloadResolutionPriority(1)]
    public static void MergeFrom(this JsonNode node, JsonNode? source, MergeOptions? options = null) =>
        node.MergeFrom(source is null ? Value.Missing : Value.From(source), options);

    /// <summary>
    /// Adds the keys that the tree lacks, at any depth of objects. A null and an array stay as they are.
    /// </summary>
    public static void MergeDefaultsFrom(this JsonNode node, Value defaults) =>
        Edit(node, KeyPath.Root, root => Merging.FillDefaults(root, defaults));

    /// <summary>
    /// Adds copies of the keys that the tree lacks, at any depth of objects. A null and an array stay as they are.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static void MergeDefaultsFrom(this JsonNode node, JsonNode? defaults) =>
        node.MergeDefaultsFrom(Value.From(defaults));
}
