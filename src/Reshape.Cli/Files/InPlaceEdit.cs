using Reshape.Formats;
using Reshape.Formats.Csv;
using Reshape.Formats.Files;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>Edits files in place, each by itself. None is replaced until every one has been edited.</summary>
internal sealed class InPlaceEdit(Invocation invocation, Inputs inputs)
{
    /// <summary>
    /// Runs the edit on a file's input, writes the result with a new writer, and gives the last result.
    /// </summary>
    private delegate Value Rewrite(Input[] input, Func<Input?, ResultWriter> createWriter);

    /// <summary>What is told of each file before it is edited.</summary>
    public CurrentFile? CurrentFile { get; init; }

    /// <summary>
    /// Whether the command line has <c>-i</c>. It refuses the options that make no sense with it.
    /// </summary>
    public static bool IsAskedFor(Invocation invocation)
    {
        if (invocation.Has(DryRun.Option) && !invocation.Has(Options.InPlace))
            throw new UsageException("--dry-run goes with -i");
        if (!invocation.Has(Options.InPlace))
            return false;
        invocation.RefuseTogether(Options.InPlace, Options.Output);
        invocation.RefuseTogether(Options.InPlace, Options.Raw);
        if (invocation.Has(Options.Reformat))
            return true;
        const string Cure = "add --reformat to write the file anew";
        if (Array.Find(OutputStyle.OfLayout, invocation.Has) is { } option)
            throw new UsageException($"-i keeps a file's layout, and {option.Name} would change it", Cure);
        if (invocation.Value(Options.From) == LinesFormat.Lines.Name)
            throw new UsageException("-i cannot keep the layout of plain lines", Cure);
        return true;
    }

    /// <summary>Replaces what each file holds with what a function makes of it.</summary>
    public ExitStatus Run(Func<Value, Value> edit, params string[] paths)
    {
        return EditAll(paths, edit, RewriteFile);

        Value RewriteFile(Input[] input, Func<Input?, ResultWriter> createWriter) =>
            Pipeline.Start.CreateRun(RunOptions.Default, createWriter).Run(edit(input.Single().ReadAll()));
    }

    /// <summary>Replaces what each file holds with what a program makes of it.</summary>
    public ExitStatus Run(Pipeline pipeline, string[] paths)
    {
        return EditAll(paths, Edit, RewriteFile);

        Value Edit(Value before)
        {
            var after = pipeline.Chain.Run(before);
            RefuseChangeOfShape(before, after);
            return after;
        }

        Value RewriteFile(Input[] input, Func<Input?, ResultWriter> createWriter) =>
            pipeline.CreateRun(Output.Resources(invocation), createWriter).Run(input);
    }

    /// <summary>
    /// A program that reads where it meant to edit, as <c>.files.push("x")</c> does, must not replace the file with its
    /// answer.
    /// </summary>
    private static void RefuseChangeOfShape(Value before, Value after)
    {
        if (!before.IsContainer || after.IsMissing)
            return;
        if (after.Kind != before.Kind)
            throw WouldLoseEverything($"{Description.Of(before)} with {Description.Of(after)}");

        var heldRecords = before.IsArray && before[0].IsObject;
        if (heldRecords && after.Count > 0 && after.All(item => item.IsNullOrMissing))
            throw WouldLoseEverything("every record with null");

        var heldFields = before.IsArray && before.Any(item => item.IsObject && item.Count > 0);
        if (
            heldFields
            && after.Count > 0
            && after.All(item => item.IsNullOrMissing || (item.IsObject && item.Count == 0))
        )
            throw WouldLoseEverything("every record with an empty one");
    }

    private static ReshapeDataException WouldLoseEverything(string change) =>
        new($"this would replace {change}, and so all that the file holds")
        {
            Hint = "an edit gives the whole document, as .a = 1 and .list += [1] do; if you mean it, add --reformat",
        };

    /// <param name="paths">The files.</param>
    /// <param name="edit">The edit as a function of the whole document, for keeping the file's layout.</param>
    /// <param name="rewrite">The same edit from a reader to a writer, for <c>--reformat</c>.</param>
    private ExitStatus EditAll(string[] paths, Func<Value, Value> edit, Rewrite rewrite)
    {
        if (paths.Length == 0 || paths.Contains("-"))
            throw new UsageException(
                "-i edits files, and cannot edit standard input",
                "name the file after the program"
            );
        var sortsKeys = invocation.Has(OutputStyle.SortKeys);
        var editAndSort = sortsKeys ? value => SortedKeysWriter.Sorted(edit(value)) : edit;
        using var interruptions = new Interruptions();
        var files = new List<Replacement>();
        try
        {
            foreach (var path in paths.DistinctBy(CheckAndResolve))
            {
                CurrentFile?.Enter(path);
                var file = invocation.Has(Options.Reformat)
                    ? Reformat(path, rewrite)
                    : DataFile.Prepare(
                        path,
                        inputs.FormatOf(path),
                        editAndSort,
                        inputs.OptionsFor(path),
                        inputs.Encoding
                    );
                // A file that the edit did not change has no replacement.
                if (file is not null)
                    files.Add(file);
            }
            Messages.SettleWarnings();
            if (invocation.Has(DryRun.Option))
                files.ForEach(file => DryRun.Show(file, inputs.Encoding));
            else
                files.ForEach(file => file.Commit());
            return ExitStatus.Done;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>
    /// Refuses a file that cannot be edited. It gives the real path, so a file that is named twice is edited once.
    /// </summary>
    private string CheckAndResolve(string path)
    {
        if (invocation.Value(Options.To) is { } to && to != inputs.FormatOf(path).Name)
            throw new UsageException(
                $"-i keeps the format of {path}, which is not {to}",
                "to convert it, write to another file with -o"
            );
        // Opening the file reports one that is absent or unreadable. A pipe or a device is not opened: that could
        // block.
        if (!FileStatus.IsSpecial(path))
            Inputs.OpenStream(path).Dispose();
        return SystemPaths.Resolve(path);
    }

    private Replacement Reformat(string path, Rewrite rewrite)
    {
        var look = new OutputStyle(invocation);
        var file = Replacement.OfExisting(path, Messages.Warn);
        foreach (var input in inputs.OpenAll([path]))
        {
            var format = input.Format is CsvFormat table ? table.Like(input) : input.Format;
            format = look.Adapt(format, isChosen: true);
            var options = new RunOptions
            {
                To = format,
                Compact = invocation.Has(Options.Compact),
                Reformat = true,
                OnWarning = Messages.Warn,
            };
            var style = StoredStyle.Of(path, inputs.Encoding, readsAll: true);
            file.Fill(OutputStyle.Marked(style, invocation), output =>
            {
                var result = rewrite([input], _ => look.CreateWriter(format, output, options, input));
                TextEdit.RequirePresent(result, path);
            });
        }
        return file;
    }
}
