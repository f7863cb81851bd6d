using Reshape.Streaming;
using Reshape.Verbs.Changes;

namespace Reshape.Cli;

/// <summary>Applies a JSON Patch, a merge patch or a change set to a file.</summary>
internal static class PatchCommand
{
    private static readonly Option As = new(
        "--as",
        '\0',
        "FORM",
        "The form of PATCH. The default is patch for an array, and merge-patch for an object"
    )
    {
        Choices = ["patch", "merge-patch", "changes"],
    };

    public static Command Command { get; } =
        new(
            "patch",
            "FILE PATCH",
            "Apply a JSON Patch (RFC 6902), a merge patch (RFC 7396) or a change set.",
            (2, 2),
            [As, .. Options.Reading, .. Options.Writing, .. Options.Editing],
            [
                "reshape patch -i config.yaml patch.json",
                "echo '{\"debug\": null}' | reshape patch config.json -",
                "reshape patch state.json changes.json --as changes",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        Inputs.RefuseReadingTwice(invocation.Arguments);
        var (inputs, output, inPlace) = (
            new Inputs(invocation),
            new Output(invocation),
            InPlaceEdit.IsAskedFor(invocation)
        );
        var (path, patchPath) = (invocation.Arguments[0], invocation.Arguments[1]);
        var patch = inputs.ReadAside(patchPath);
        var form = invocation.Value(As) ?? Blaming(patchPath, () => FormOf(patch));
        var stage = Blaming(patchPath, () => form switch
            {
                "patch" => ChangeVerbs.Patch(patch),
                "merge-patch" => ChangeVerbs.MergePatch(patch),
                _ => ChangeVerbs.ApplyChanges(ChangeSet.From(patch)),
            });

        // By RFC 7396 an object takes the place of an array. Nobody means that for records, or for a file that is
        // overwritten.
        Value Apply(Value target, bool keepsItems) =>
            Blaming(path, () =>
                keepsItems && form == "merge-patch" && target.IsArray && patch.IsObject
                    ? throw new ReshapeDataException("the merge patch would take the place of all the records")
                    {
                        Hint = "to patch each one, run map(mergePatch($patch)) with --argfile patch FILE",
                    }
                    : stage.Apply(target)
            );

        if (inPlace)
            return new InPlaceEdit(invocation, inputs).Run(target => Apply(target, keepsItems: true), path);
        output.Write(Apply(inputs.Read(path, out var input), keepsItems: input.Shape == InputShape.Records), input);
        return ExitStatus.Done;
    }

    private static string FormOf(Value patch)
    {
        if (!patch.IsContainer)
            throw new ReshapeDataException(
                Values.Description.Needs("patch", "an array of operations or an object", patch).Reason
            )
            {
                Hint = "with --as merge-patch, it replaces the whole document",
            };
        if (patch.IsObject && patch["op"].IsString && patch["path"].IsString)
            Messages.Warn(
                "the patch is an object, so its keys \"op\" and \"path\" are merged as data; put an operation in an array, or say --as merge-patch"
            );
        return patch.IsArray ? "patch" : "merge-patch";
    }

    private static T Blaming<T>(string path, Func<T> run)
    {
        try
        {
            return run();
        }
        catch (ReshapeException error) when (error.InFile(Inputs.NameOf(path)).PassOn())
        {
            throw;
        }
    }
}
