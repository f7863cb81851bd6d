using System.Reflection;
using System.Text;

namespace Reshape.Cli;

/// <summary>Writes the help from the tables of commands and options.</summary>
internal static class Help
{
    // A longer term does not widen its column: its meaning starts on the next line instead.
    private const int WidestTerm = 34;
    private const int NarrowestMeaning = 30;

    private const string ExitStatuses =
        "Exit status: 0 done, 1 the answer is no, 2 bad usage or program, 3 input or output failed, 4 the program failed on the data.";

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

    public static string Version =>
        typeof(Help)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public static ExitStatus ShowVersion()
    {
        StandardStream.Output.Write($"reshape {Version}\n");
        return ExitStatus.Done;
    }

    /// <summary>A heading, and terms with their meanings in a second column.</summary>
    public static string Section(string title, IEnumerable<(string Term, string Meaning)> rows)
    {
        var all = rows.ToList();
        var termWidth = all.Select(row => row.Term.Length).Where(length => length <= WidestTerm).DefaultIfEmpty().Max();
        // A term has two spaces on each side, and the terminal's last column stays empty.
        var indent = termWidth + 4;
        var meaningWidth = Math.Max(NarrowestMeaning, StandardStream.Output.Width - indent - 1);
        var nextLine = "\n" + new string(' ', indent);

        var text = new StringBuilder($"\n{title}:\n");
        foreach (var (term, meaning) in all)
        {
            text.Append("  ");
            text.Append(term.Length > termWidth ? term + nextLine : term.PadRight(termWidth + 2));
            text.AppendJoin(nextLine, Columns.Wrap(meaning, meaningWidth));
            text.Append('\n');
        }
        return text.ToString();
    }

    private static string Text(Command command)
    {
        var isMain = command.Name == "";
        var text = new StringBuilder($"Usage: {command.Title} {command.Usage}\n\n{command.Summary}\n\nExamples:\n");
        foreach (var example in command.Examples)
            text.Append("  ").Append(example).Append('\n');
        if (isMain)
            text.Append(Section("Commands", Command.Named.Select(CommandRow)));
        text.Append(Section("Options", command.AllOptions.Select(OptionRow)));
        if (isMain)
            text.Append($"\n{ExitStatuses}\n");
        return text.ToString();
    }

    private static (string Term, string Meaning) CommandRow(Command command) =>
        ($"{command.Name} {command.Usage}", command.Summary);

    private static (string Term, string Meaning) OptionRow(Option option)
    {
        var shortName = option.HasLetter ? $"-{option.Letter}," : "   ";
        var term = $"{shortName} {option.Name} {option.Values}".TrimEnd();
        var choices = option.Choices is null ? "" : $". One of: {string.Join(", ", option.Choices)}";
        return (term, option.Summary + choices);
    }
}
