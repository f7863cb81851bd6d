using Reshape.Verbs.Changes;

namespace Reshape;

/// <summary>
/// Compares, patches and merges values. Parts that two values share are skipped unread, and an operation that changes
/// nothing gives back the same instance.
/// </summary>
public static class ChangeExtensions
{
    extension(Value value)
    {
        /// <summary>
        /// Merges deeply. The other value wins, null included; missing changes nothing. Arrays are replaced unless the
        /// options say otherwise.
        /// </summary>
        public Value Merge(Value other, MergeOptions? options = null) =>
            Merging.Merge(value, other, MergeOptions.Checked(options));

        /// <summary>
        /// Merges any number of values in turn, so that the last one wins. With none, the result is missing.
        /// </summary>
        public static Value MergeAll(IEnumerable<Value> sources, MergeOptions? options = null)
        {
            ArgumentNullException.ThrowIfNull(sources);
            options = MergeOptions.Checked(options);
            return sources.Aggregate(Value.Missing, (merged, source) => Merging.Merge(merged, source, options));
        }

        /// <summary>
        /// Adds the keys that are missing, at any depth of objects. A null and an array stay as they are.
        /// </summary>
        public Value MergeDefaults(Value defaults) => Merging.FillDefaults(value, defaults);

        /// <summary>
        /// Gives the change set that turns this value into the other. Null and empty containers count as absent;
        /// <c>Diff</c> loses nothing.
        /// </summary>
        public ChangeSet Changes(Value other, ChangeOptions? options = null) =>
            (options?.Comparison ?? Comparison.Plain).Changes(value, other);

        /// <summary>
        /// Applies a change set. Null removes, an object is merged one level deep into an object that is there, and
        /// containers that are left empty go.
        /// </summary>
        /// <exception cref="ReshapeDataException">
        /// A path does not fit the data, as a key does not fit an array or a number.
        /// </exception>
        public Value ApplyChanges(ChangeSet changes) =>
            ChangeApplier.Apply(value, changes ?? throw new ArgumentNullException(nameof(changes)));

        /// <summary>
        /// Merges their value into ours, and lists the places where the two conflict. There ours is kept.
        /// </summary>
        /// <param name="theirs">The other side.</param>
        /// <param name="base">
        /// What both sides started from. With it, a change or removal by one side is taken over, and an array is one
        /// value. Without it, the result is the union of the two, with arrays by position.
        /// </param>
        public Reconciliation Reconcile(Value theirs, Value @base = default) =>
            Reconciler.Reconcile(value, theirs, @base);

        /// <summary>
        /// Whether the two are deeply equal but for what the paths find in either. Key order and number spelling do not
        /// count.
        /// </summary>
        public bool EqualsIgnoring(Value other, params ReadOnlySpan<KeyPath> paths) =>
            new Comparison(ValueExtensions.SourcesOf(paths)).AreEqual(value, other);

        /// <summary>
        /// As <c>EqualsIgnoring</c>, but the order of arrays does not count either, at any depth. How often an item
        /// occurs does.
        /// </summary>
        public bool EqualsInAnyOrder(Value other, params ReadOnlySpan<KeyPath> ignored) =>
            AnyOrder.AreEqual(value.Remove(ignored), other.Remove(ignored));

        /// <summary>
        /// Lists what differs between this value and the other, with the old and the new value of each place. It is
        /// empty if they are equal.
        /// </summary>
        public IReadOnlyList<Difference> Differences(Value other, DiffOptions? options = null) =>
            (options?.Comparison ?? Comparison.Plain).Differences(value, other);

        /// <summary>
        /// Gives the JSON Patch (RFC 6902) that turns this value into the other: an array of operations, empty if they
        /// are equal.
        /// </summary>
        public Value Diff(Value other, DiffOptions? options = null) =>
            (options?.Comparison ?? Comparison.Plain).Diff(value, other);

        /// <summary>Applies a JSON Patch (RFC 6902), whole or not at all.</summary>
        /// <exception cref="ReshapeDataException">
        /// The patch is malformed, or an operation fails. The error names the operation, counted from 1, and its path.
        /// </exception>
        public Value Patch(Value operations) => Patcher.Apply(value, PatchOperation.ReadAll(operations));

        /// <summary>Gives the JSON Merge Patch (RFC 7396) that turns this value into the other.</summary>
        /// <exception cref="ReshapeDataException">A key is set to null, which the format cannot express.</exception>
        public Value MergeDiff(Value other) => Comparison.Plain.MergeDiff(value, other);

        /// <summary>
        /// Applies a JSON Merge Patch (RFC 7396): null removes a key, objects are merged, and anything else replaces.
        /// </summary>
        public Value MergePatch(Value patch) => MergePatches.Apply(value, patch);
    }
}
