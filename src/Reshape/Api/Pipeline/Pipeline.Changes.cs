using Reshape.Verbs.Changes;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>
    /// Merges deeply, and the other value wins, null included. Merging an object into an array fails: <c>Map</c> merges
    /// into each item.
    /// </summary>
    public Pipeline Merge(Value other, MergeOptions? options = null) =>
        Append(ChangeVerbs.Merge(other, MergeOptions.Checked(options)));

    /// <summary>
    /// Adds the keys that are missing, at any depth of objects. Merging an object into an array fails: <c>Map</c>
    /// merges into each item.
    /// </summary>
    public Pipeline MergeDefaults(Value defaults) => Append(ChangeVerbs.MergeDefaults(defaults));

    /// <summary>
    /// Gives the change set that leads to the other value as a flat object, or null if there are no changes.
    /// </summary>
    public Pipeline Changes(Value other, ChangeOptions? options = null) =>
        Append(ChangeVerbs.Changes(other, (options ?? ChangeOptions.Default).Comparison));

    /// <summary>Applies a change set.</summary>
    public Pipeline ApplyChanges(ChangeSet changes) => Append(ChangeVerbs.ApplyChanges(Given(changes)));

    /// <summary>
    /// Gives <c>{updated, conflicts}</c>, with each conflict as <c>{path: [ours, theirs]}</c>. With a base it is a
    /// three-way merge, and without one the union.
    /// </summary>
    public Pipeline Reconcile(Value theirs, Value @base = default) => Append(ChangeVerbs.Reconcile(theirs, @base));

    /// <summary>Gives the JSON Patch (RFC 6902) that leads to the other value.</summary>
    public Pipeline Diff(Value other, DiffOptions? options = null) =>
        Append(ChangeVerbs.Diff(other, (options ?? DiffOptions.Default).Comparison));

    /// <summary>Applies a JSON Patch (RFC 6902), whole or not at all.</summary>
    /// <exception cref="ReshapeDataException">
    /// The patch is malformed. That is found here, before the pipeline runs.
    /// </exception>
    public Pipeline Patch(Value operations) => Append(ChangeVerbs.Patch(operations));

    /// <summary>
    /// Gives the JSON Merge Patch (RFC 7396) that leads to the other value, or fails if a key would have to be set to
    /// null.
    /// </summary>
    public Pipeline MergeDiff(Value other) => Append(ChangeVerbs.MergeDiff(other));

    /// <summary>Applies a JSON Merge Patch (RFC 7396).</summary>
    public Pipeline MergePatch(Value patch) => Append(ChangeVerbs.MergePatch(patch));
}
