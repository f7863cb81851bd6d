using System.Text;
using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Cli;

/// <summary>Shows what differs between two files, for people or as a patch.</summary>
internal static class DiffCommand
{
    private static readonly Option As = new("--as", '\0', "FORM", "The form of the result. The default is text")
    {
        Choices = ["text", "changes", "patch", "merge-patch"],
    };
    private static readonly Option By = new("--by", '\0', "KEY", "Match the items of arrays by this key");
    private static readonly Option Ignore = new(
        "--ignore",
        '\0',
        "PATH",
        "Pass over what a path finds in either file. It can be given again"
    );

    public static Command Command { get; } =
        new(
            "diff",
            "OLD NEW",
            "Show what differs, but for key order and number spelling. Exit with 1 if anything does.",
            (2, 2),
            [As, By, Ignore, .. Options.Reading, .. Options.Writing],
            [
                "reshape diff old.json new.json",
                "reshape diff old.jsonl new.jsonl --by id --ignore ..updatedAt",
                "reshape diff old.json new.json --as patch -o patch.json",
            ],
            Run
        );

    private static ExitStatus Run(Invocation invocation)
    {
        var form = invocation.Value(As) ?? "text";
        RefuseOptionsThatDoNotFit(invocation, form);
        var comparison = new DiffOptions
        {
            By = invocation.Value(By),
            Ignore = [.. invocation.Values(Ignore).Select(KeyPath.Parse)],
        }.Comparison;
        Inputs.RefuseReadingTwice(invocation.Arguments);
        var inputs = new Inputs(invocation);
        var output = new Output(invocation);
        var before = inputs.Read(invocation.Arguments[0], out _);
        var after = inputs.Read(invocation.Arguments[1], out _);

        var areEqual = comparison.AreEqual(before, after);
        if (!areEqual)
            ItemKeyCheck.WarnIfAbsent(comparison.By, before, after);
        if (form is "patch" or "merge-patch" && output.Format?.Name != "yaml")
            WarnOfRemovedTag(comparison, before, after);
        using var log = new WarningLog(warning => Messages.Warn(warning.ToString()));
        try
        {
            if (form == "text")
                output.Open(stream =>
                    WriteLines(stream, areEqual ? [] : comparison.Differences(before, after), output.UsesColor)
                );
            else if (form == "patch")
                output.Write(comparison.Diff(before, after));
            else if (form == "merge-patch")
                output.Write(comparison.MergeDiff(before, after));
            else
                output.Write(Changes(comparison, before, after, areEqual));
        }
        catch (ReaderGoneException)
        {
            // The reader of the output stopped early, as head does. The exit status must still say whether they differ.
        }
        return areEqual ? ExitStatus.Done : ExitStatus.No;
    }

    private static void RefuseOptionsThatDoNotFit(Invocation invocation, string form)
    {
        if (invocation.Has(By) && form is "changes" or "merge-patch")
            throw new UsageException($"--by cannot be used with --as {form}, which has no moves", "use --as patch");
        if (invocation.Has(Options.To) && form == "text")
            throw new UsageException(
                "--to cannot be used with a diff as text",
                "add --as patch, --as merge-patch or --as changes"
            );
        if (!invocation.Has(As) && FormatNames.OfFile(invocation.Value(Options.Output)) is { } format)
            Messages.Warn($"the differences are written as lines of text, not as {format}; --as patch gives data");
    }

    // The writer warns of a tag that it cannot write. It cannot see one that the patch was to take off.
    private static void WarnOfRemovedTag(Comparison comparison, Value before, Value after)
    {
        if (OriginText.AnyHasTags && comparison.Differences(before, after).Exists(RemovesTag))
            Messages.Warn("a value loses its tag, which only a patch in YAML can carry; add --to yaml");

        static bool RemovesTag(Difference one) =>
            one.Kind == DifferenceKind.Changed
            && !one.NewValue.IsContainer
            && Marks.TagOf(one.OldValue) is not null
            && Marks.TagOf(one.NewValue) is null;
    }

    private static Value Changes(Comparison comparison, Value before, Value after, bool areEqual)
    {
        var changes = comparison.Changes(before, after);
        var changesTag =
            OriginText.AnyHasTags
            && comparison
                .Differences(before, after)
                .Exists(one => one.Kind == DifferenceKind.Changed && one.OldValue == one.NewValue);
        if (changesTag)
            Messages.Warn("a value differs only in its tag, which a change set cannot carry; --as patch --to yaml can");
        else if (changes.IsEmpty && !areEqual)
            Messages.Warn(
                "the files differ only in what is null or empty, which a change set cannot carry; --as patch can"
            );
        return changes.ToValue();
    }

    private static int WriteLines(Stream stream, List<Difference> differences, bool colored)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(stream, utf8, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (var difference in differences)
        {
            var style = difference.Kind switch
            {
                DifferenceKind.Added => AnsiStyle.Green,
                DifferenceKind.Removed => AnsiStyle.Red,
                DifferenceKind.Changed => AnsiStyle.Yellow,
                _ => AnsiStyle.Cyan,
            };
            var line = difference.ToString();
            writer.WriteLine(colored ? StandardStream.Output.Paint(style, line) : line);
        }
        return differences.Count;
    }
}
