using System.Reflection;
using System.Text;

namespace Reshape.Cli;

/// <summary>Writes the help from the tables of commands and options.</summary>
internal static class Help
{
    private const int WidestTerm = 34;

    public static ExitStatus Show(Command command)
    {
        StandardStream.Output.Write(Text(command));
        return ExitStatus.Done;
    }

    public static ExitStatus ShowAsError(Command command)
    {
        StandardStream.Error.Write(Text(command));
        return ExitStatus.BadUsage;
    }

    public static ExitStatus ShowVersion()
    {
        var version = typeof(Help)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion;
        StandardStream.Output.Write($"reshape {version.Split('+')[0]}\n");
        return ExitStatus.Done;
    }

    /// <summary>A heading, and terms with their meanings in a second column.</summary>
    public static string Section(string title, IEnumerable<(string Term, string Meaning)> rows)
    {
        var all = rows.ToList();
        var width = all.Select(row => row.Term.Length).Where(length => length <= WidestTerm).DefaultIfEmpty().Max();
        var room = Math.Max(30, StandardStream.Output.Width - width - 5);
        var text = new StringBuilder($"\n{title}:\n");
        foreach (var (term, meaning) in all)
        {
            var gap = "\n" + new string(' ', width + 4);
            text.Append("  ")
                .Append(term.Length > width ? term + gap : term.PadRight(width + 2))
                .AppendJoin(gap, Wrap(meaning, room))
                .Append('\n');
        }
        return text.ToString();
    }

    private static IEnumerable<string> Wrap(string text, int width)
    {
        for (int end; text.Length > width && (end = text.LastIndexOf(' ', width)) > 0; text = text[(end + 1)..])
            yield return text[..end];
        yield return text;
    }

    private static string Text(Command command) =>
        $"Usage: {command.Title} {command.Usage}\n\n{command.Summary}\n\nExamples:\n{string.Concat(command.Examples.Select(example => $"  {example}\n"))}"
        + (
            command.Name == ""
                ? Section("Commands", Command.Named.Select(named => ($"{named.Name} {named.Usage}", named.Summary)))
                : ""
        )
        + Section(
            "Options",
            command.AllOptions.Select(option =>
                (
                    $"{(option.Letter == '\0' ? "   " : $"-{option.Letter},")} {option.Name} {option.Values}".TrimEnd(),
                    option.Choices is null
                        ? option.Summary
                        : $"{option.Summary}. One of: {string.Join(", ", option.Choices)}"
                )
            )
        )
        + (
            command.Name == ""
                ? "\nExit status: 0 done, 1 the answer is no, 2 bad usage or program, 3 input or output failed, 4 the program failed on the data.\n"
                : ""
        );
}
