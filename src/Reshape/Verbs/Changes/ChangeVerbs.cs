using Reshape.Execution;

namespace Reshape.Verbs.Changes;

/// <summary>The verbs that compare and merge, as stages.</summary>
internal static class ChangeVerbs
{
    public static Stage Merge(Value other, MergeOptions options) =>
        Stage.Of("merge", subject => Merging.Merge(subject, other, options, RootMismatch.KeepsRecords));

    public static Stage MergeDefaults(Value defaults) =>
        Stage.Of("mergeDefaults", subject => Merging.FillDefaults(subject, defaults, RootMismatch.KeepsRecords));

    public static Stage Changes(Value other, Comparison comparison) =>
        Stage.Of("changes", subject =>
            comparison.Changes(subject, other) is { IsEmpty: false } changes ? changes.ToValue() : Value.Null
        );

    public static Stage ApplyChanges(ChangeSet changes) =>
        Stage.Of("applyChanges", subject => ChangeApplier.Apply(subject, changes));

    public static Stage Reconcile(Value theirs, Value @base) =>
        Stage.Of("reconcile", subject => Reconciler.Reconcile(subject, theirs, @base).ToValue());

    public static Stage Diff(Value other, Comparison comparison) =>
        Stage.Of("diff", subject => comparison.Diff(subject, other));

    public static Stage Patch(Value patch)
    {
        var operations = PatchOperation.ReadAll(patch);
        return Stage.Of("patch", subject => Patcher.Apply(subject, operations));
    }

    public static Stage MergeDiff(Value other) =>
        Stage.Of("mergeDiff", subject => Comparison.Plain.MergeDiff(subject, other));

    public static Stage MergePatch(Value patch) =>
        Stage.Of("mergePatch", subject => MergePatches.Apply(subject, patch));
}
