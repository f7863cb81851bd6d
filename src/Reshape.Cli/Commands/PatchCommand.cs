using Reshape.Execution;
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
        var inputs = new Inputs(invocation);
        var output = new Output(invocation);
        var isInPlace = InPlaceEdit.IsAskedFor(invocation);
        var path = invocation.Arguments[0];
        var patchPath = invocation.Arguments[1];

        var patch = inputs.ReadSupportingFile(patchPath);
        var form = invocation.Value(As) ?? NamingFileInErrors(patchPath, () => FormOf(patch));
        var stage = NamingFileInErrors(patchPath, () => StageFor(form, patch));

        // By RFC 7396, a merge patch that is an object replaces an array whole. Nobody means that for a file of
        // records, or for a file that is overwritten.
        var replacesArrays = form == "merge-patch" && patch.IsObject;
        Value Apply(Value target, bool mustKeepItems)
        {
            if (replacesArrays && !invocation.Has(As))
                PathsAsKeysCheck.Warn(patch, target);
            if (mustKeepItems && replacesArrays && target.IsArray)
                throw new ReshapeDataException("the merge patch would take the place of all the records")
                {
                    Hint = "to patch each one, run map(mergePatch($patch)) with --argfile patch FILE",
                };
            return stage.Apply(target);
        }

        if (isInPlace)
        {
            var edit = new InPlaceEdit(invocation, inputs);
            return edit.Run(target => NamingFileInErrors(path, () => Apply(target, mustKeepItems: true)), path);
        }
        var document = inputs.Read(path, out var input);
        var isRecords = input.Shape == InputShape.Records;
        var patched = NamingFileInErrors(path, () => Apply(document, mustKeepItems: isRecords));
        output.Write(patched, input);
        return ExitStatus.Done;
    }

    private static Stage StageFor(string form, Value patch) =>
        form switch
        {
            "patch" => ChangeVerbs.Patch(patch),
            "merge-patch" => ChangeVerbs.MergePatch(patch),
            _ => ChangeVerbs.ApplyChanges(ChangeSet.From(patch)),
        };

    /// <summary>The form of a patch when <c>--as</c> does not give it.</summary>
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

    private static T NamingFileInErrors<T>(string path, Func<T> run)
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
