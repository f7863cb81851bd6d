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

    /// <summary>
    /// Applies a JSON Patch (RFC 6902), whole or not at all. A node that is moved stays the same node.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// The patch is malformed, an operation fails, or the node itself would have to become another kind.
    /// </exception>
    public static void ApplyPatch(this JsonNode node, Value operations) =>
        Edit(node, KeyPath.Root, root => NodePatcher.Apply(root, PatchOperation.ReadAll(operations)));

    /// <inheritdoc cref="ApplyPatch(JsonNode, Value)"/>
    [OverloadResolutionPriority(1)]
    public static void ApplyPatch(this JsonNode node, JsonNode? operations) => node.ApplyPatch(Value.From(operations));

    /// <summary>
    /// Applies a JSON Merge Patch (RFC 7396): null removes a key, objects are merged, and anything else replaces.
    /// </summary>
    /// <exception cref="ReshapeDataException">The node itself would have to become another kind.</exception>
    public static void ApplyMergePatch(this JsonNode node, Value patch) =>
        Edit(node, KeyPath.Root, root => MergePatches.Apply(root, patch));

    /// <inheritdoc cref="ApplyMergePatch(JsonNode, Value)"/>
    [OverloadResolutionPriority(1)]
    public static void ApplyMergePatch(this JsonNode node, JsonNode? patch) => node.ApplyMergePatch(Value.From(patch));
}
