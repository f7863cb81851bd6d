using Reshape.Changes;
using Reshape.Pipelines;

namespace Reshape.Cli;

/// <summary>Applies a JSON Patch, a merge patch or a change set to a file.</summary>
internal static class PatchCommand
{
    private static readonly Option As = new("--as", '\0', "FORM", "The form of PATCH. The default is patch for an array, and merge-patch for an object") { Choices = ["patch", "merge-patch", "changes"] };

    public static Command Command { get; } = new(
        "patch",
        "FILE PATCH",
        "Apply a JSON Patch (RFC 6902), a merge patch (RFC 7396) or a change set, whole or not at all.",
        (2, 2),
        [As, .. Options.Reading, .. Options.Writing],
        ["reshape patch config.json patch.json", "echo '{\"debug\": null}' | reshape patch config.json -", "reshape patch state.json changes.json --as changes"],
        Run);

    private static ExitStatus Run(Invocation invocation)
    {
        Inputs.RefuseReadingTwice(invocation.Arguments);
        var (inputs, output) = (new Inputs(invocation), new Output(invocation));
        var (path, patchPath) = (invocation.Arguments[0], invocation.Arguments[1]);
        Value target = inputs.Read(path, out var input), patch = inputs.ReadAside(patchPath);
        var form = invocation.Value(As) ?? Blaming(patchPath, () => FormOf(patch));
        if (form == "merge-patch" && input.Shape == InputShape.Records && !patch.IsArray)
            throw new ReshapeDataException("the merge patch would take the place of all the records") { FileName = input.FileName, Hint = "to patch each one, run map(mergePatch($patch)) with --argfile patch FILE" };

        var stage = Blaming(patchPath, () => form switch
        {
            "patch" => ChangeVerbs.Patch(patch),
            "merge-patch" => ChangeVerbs.MergePatch(patch),
            _ => ChangeVerbs.ApplyChanges(ChangeSet.From(patch)),
        });
        output.Write(Blaming(path, () => stage.Apply(target)), input);
        return ExitStatus.Done;
    }

    private static string FormOf(Value patch)
    {
        if (!patch.IsContainer)
            throw new ReshapeDataException(Values.Description.Needs("patch", "an array of operations or an object", patch).Reason) { Hint = "with --as merge-patch, it replaces the whole document" };
        if (patch.IsObject && patch["op"].IsString && patch["path"].IsString)
            Messages.Warn("the patch is an object, so its keys \"op\" and \"path\" are merged as data; put an operation in an array, or say --as merge-patch");
        return patch.IsArray ? "patch" : "merge-patch";
    }

    private static T Blaming<T>(string path, Func<T> run)
    {
        try
        {
            return run();
        }
        catch (ReshapeException error) when (error.In(Inputs.NameOf(path)))
        {
            throw;
        }
    }
}
