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
    /// Whether the command line has <c>-i</c>. It refuses the options that make no sense with it, or without it.
    /// </summary>
    public static bool IsAskedFor(Invocation invocation)
    {
        if (!invocation.Has(Options.InPlace))
            return invocation.Has(Options.Reformat) ? throw new UsageException("--reformat goes with -i") : false;
        invocation.RefuseTogether(Options.InPlace, Options.Output);
        invocation.RefuseTogether(Options.InPlace, Options.Raw);
        if (invocation.Has(Options.Compact) && !invocation.Has(Options.Reformat))
            throw new UsageException(
                "-i keeps a file's layout, and --compact would change it",
                "add --reformat to write the file anew"
            );
        return true;
    }

    /// <summary>Replaces what each file holds with what a function makes of it.</summary>
    public ExitStatus Run(Func<Value, Value> edit, params string[] paths) =>
        Run(paths, edit, (input, writer) =>
            Pipeline.Start.CreateRun(RunOptions.Default, writer).Run(edit(input.Single().ReadAll()))
        );

    public ExitStatus Run(Pipeline pipeline, string[] paths) =>
        Run(
            paths,
            before => OfSameShape(before, pipeline.Chain.Run(before)),
            (input, writer) =>
                pipeline
                    .CreateRun(new() { Threads = invocation.Number(Options.Threads, 1, Output.MostThreads) }, writer)
                    .Run(input)
        );

    /// <summary>
    /// A program that reads where it meant to edit, as <c>.files.push("x")</c> does, must not replace the file with its
    /// answer.
    /// </summary>
    private static Value OfSameShape(Value before, Value after)
    {
        var change =
            !before.IsContainer || after.IsMissing ? null
            : after.Kind != before.Kind ? $"{Description.Of(before)} with {Description.Of(after)}"
            : before.IsArray && before[0].IsObject && after.Count > 0 && after.All(item => item.IsNullOrMissing)
                ? "every record with null"
            : null;
        return change is null
            ? after
            : throw new ReshapeDataException($"this would replace {change}, and so all that the file holds")
            {
                Hint =
                    "an edit gives the whole document, as .a = 1 and .list += [1] do; if you mean it, add --reformat",
            };
    }

    private ExitStatus Run(
        string[] paths,
        Func<Value, Value> edit,
        Func<Input[], Func<Input?, ResultWriter>, Value> stream
    )
    {
        if (paths.Length == 0 || paths.Contains("-"))
            throw new UsageException(
                "-i edits files, and cannot edit standard input",
                "name the file after the program"
            );
        using var interruptions = new Interruptions();
        var files = new List<Replacement>();
        try
        {
            foreach (var path in paths.DistinctBy(Check))
            {
                var file = invocation.Has(Options.Reformat)
                    ? Reformat(path, stream)
                    : DataFile.Prepare(path, inputs.FormatOf(path), edit, inputs.OptionsFor(path), inputs.Encoding);
                files.AddRange(file is null ? [] : [file]);
            }
            files.ForEach(file => file.Commit());
            return ExitStatus.Done;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    /// <summary>
    /// Refuses a file that cannot be edited, and gives its real path, so that one which is named twice is edited once.
    /// </summary>
    private string Check(string path)
    {
        if (invocation.Value(Options.To) is { } to && to != inputs.FormatOf(path).Name)
            throw new UsageException(
                $"-i keeps the format of {path}, which is not {to}",
                "to convert it, write to another file with -o"
            );
        if (path.Length == 0 || FileStatus.Of(path) is not { IsRegular: false })
            Inputs.OpenStream(path).Dispose();
        return FileStatus.Resolve(path);
    }

    private Replacement Reformat(string path, Func<Input[], Func<Input?, ResultWriter>, Value> stream)
    {
        var file = Replacement.OfExisting(path, Messages.Warn);
        foreach (var input in inputs.OpenAll([path]))
        {
            var format = input.Format is CsvFormat table ? table.Like(input) : input.Format;
            var options = new RunOptions { To = format, Compact = invocation.Has(Options.Compact) };
            file.Fill(StoredStyle.Of(path, inputs.Encoding, readsAll: true), output =>
                TextEdit.Present(stream([input], _ => format.CreateWriter(output, options, input)), path)
            );
        }
        return file;
    }
}
