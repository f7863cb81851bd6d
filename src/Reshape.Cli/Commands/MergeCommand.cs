using Reshape.Verbs.Changes;

namespace Reshape.Cli;

/// <summary>Layers files on one another, or merges two edits of one file.</summary>
internal static class MergeCommand
{
    private static readonly Option Arrays = new(
        "--arrays",
        '\0',
        "MODE",
        "What to do where both have an array. The default is replace"
    )
    {
        Choices = ["replace", "concat", "merge"],
    };
    private static readonly Option By = new(
        "--by",
        '\0',
        "KEY",
        "Merge the items of arrays that have the same value at this key"
    );
    private static readonly Option Base = new(
        "--base",
        '\0',
        "FILE",
        "Merge OURS and THEIRS, two edits of this file. Conflicts keep ours, are listed on standard error, and exit with 1"
    );

    public static Command Command { get; } =
        new(
            "merge",
            "FILE...",
            "Merge files deeply, so that the last one wins, or merge two edits of a base. -i edits only the first file.",
            (1, int.MaxValue),
            [Arrays, By, Base, .. Options.Reading, .. Options.Writing, .. Options.Editing],
            [
                "reshape merge defaults.json production.json",
                "reshape merge users.jsonl updates.jsonl --by id",
                "reshape merge --base base.json ours.json theirs.json",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        invocation.RefuseTogether(Base, Arrays);
        invocation.RefuseTogether(Base, By);
        var paths = invocation.Arguments;
        var basePath = invocation.Value(Base);
        if (basePath is not null && paths.Count != 2)
            throw new UsageException(
                $"--base needs two files, but got {paths.Count}",
                "write reshape merge --base BASE OURS THEIRS"
            );
        var options = MergeOptions.Parse(invocation.Value(Arrays), invocation.Value(By));
        Inputs.RefuseReadingTwice([.. paths, basePath]);
        var inputs = new Inputs(invocation);
        var output = new Output(invocation);

        IReadOnlyList<Conflict> conflicts = [];
        Value Merge(Value first)
        {
            if (basePath is not null)
            {
                var theirs = inputs.Read(paths[1], out _);
                var @base = inputs.Read(basePath, out _);
                (first, conflicts) = first.Reconcile(theirs, @base);
                UnmergedComments.Warn(first, inputs.FormatOf(paths[0]), (theirs, paths[1]), (@base, basePath));
            }
            else
            {
                first = paths
                    .Skip(1)
                    .Aggregate(first, (merged, path) => Layer(merged, inputs.Read(path, out _), path, options));
            }
            ItemKeyCheck.WarnIfAbsent(options.By, first);
            foreach (var conflict in conflicts)
                Messages.Note("conflict", conflict.ToString());
            return first;
        }

        try
        {
            if (InPlaceEdit.IsAskedFor(invocation))
                new InPlaceEdit(invocation, inputs).Run(Merge, paths[0]);
            else
                output.Write(Merge(inputs.Read(paths[0], out var input)), input);
        }
        catch (ReaderGoneException)
        {
            // The conflicts stand, though the reader wanted only the first lines.
        }
        return conflicts.Count == 0 ? ExitStatus.Done : ExitStatus.No;
    }

    private static Value Layer(Value merged, Value layer, string path, MergeOptions options)
    {
        try
        {
            return Merging.Merge(merged, layer, options, RootMismatch.KeepsLayers);
        }
        catch (ReshapeDataException error) when (error.InFile(Inputs.NameOf(path)).PassOn())
        {
            throw;
        }
    }
}
