namespace Reshape.Cli;

/// <summary>
/// Reads a command line. Starting System.CommandLine takes as long as the rest of a short run, so ordinary command
/// lines are read here, and only the others go to <see cref="FullArgumentReader"/>.
/// </summary>
internal static class ArgumentReader
{
    public static Invocation Read(string[] args)
    {
        var command = TakeCommand(ref args);
        return ReadPlain(command, args) ?? FullArgumentReader.Read(command, args);
    }

    /// <summary>Gives null unless every word is an argument, a known option, or an option's value.</summary>
    public static Invocation? ReadPlain(Command command, string[] args)
    {
        var invocation = new Invocation(command);
        var known = command.AllOptions;
        for (var i = 0; i < args.Length; i++)
        {
            if (!LooksLikeOption(args[i]))
            {
                invocation.Arguments.Add(args[i]);
                continue;
            }
            if (OptionsNamedBy(args[i], known) is not { } options)
                return null;

            var valueCount = options[^1].ValueCount;
            if (i + valueCount >= args.Length)
                return null;
            // An empty value, or one that may be the next option, is for the full reader to judge.
            if (valueCount == 1 && (args[i + 1] == "" || LooksLikeOption(args[i + 1])))
                return null;

            var firstValue = i + 1;
            foreach (var option in options)
                invocation.Uses.Add((option, args[firstValue..(firstValue + option.ValueCount)]));
            i += valueCount;
        }
        return invocation;
    }

    /// <summary>
    /// The options that a word names: one for <c>--raw</c>, or several for <c>-rco</c>, where only the last letter may
    /// take a value. Null if the word is anything else.
    /// </summary>
    public static Option[]? OptionsNamedBy(string word, Option[] known)
    {
        if (word[1] == '-')
        {
            var named = Array.Find(known, option => option.Name == word);
            return named is null ? null : [named];
        }

        var options = new Option[word.Length - 1];
        for (var i = 1; i < word.Length; i++)
        {
            var letter = word[i];
            var found = Array.Find(known, option => option.Letter == letter);
            var isLast = i == word.Length - 1;
            if (found is null || (found.ValueCount > 0 && !isLast))
                return null;
            options[i - 1] = found;
        }
        return options;
    }

    /// <summary>
    /// Finds the command, whose name is the first word that is not an option, and takes that name out of the words.
    /// With no such name, the command is the one that runs a program.
    /// </summary>
    private static Command TakeCommand(ref string[] args)
    {
        var main = RunCommand.Command;
        var at = SkipOptions(args, main, out var namesProgramFile);
        // After -f the first word is a data file, which may have any name.
        if (at >= args.Length || namesProgramFile)
            return main;

        // A program is never just lower-case letters, so it cannot be mistaken for the name of a command.
        var word = args[at];
        if (word == "" || word.AsSpan().ContainsAnyExceptInRange('a', 'z'))
            return main;
        if (Array.Find(Command.Named, command => command.Name == word) is not { } named)
            return main;

        args = [.. args.AsSpan(0, at), .. args.AsSpan(at + 1)];
        return named;
    }

    /// <summary>The index after the leading options and their values. It may be past the end.</summary>
    private static int SkipOptions(string[] args, Command command, out bool namesProgramFile)
    {
        namesProgramFile = false;
        var at = 0;
        while (at < args.Length && LooksLikeOption(args[at]) && args[at] != "--")
        {
            namesProgramFile |= OptionWithValueIn(args[at], command.AllOptions)?.Name == "--file";
            var options = OptionsNamedBy(args[at], command.AllOptions);
            var valueCount = options is null ? 0 : options[^1].ValueCount;
            at += 1 + valueCount;
        }
        return at;
    }

    /// <summary>
    /// The option with a value in a word such as <c>--file=p</c>, <c>-cf</c> or <c>-cfp</c>, or null.
    /// </summary>
    private static Option? OptionWithValueIn(string word, Option[] known)
    {
        if (word[1] == '-')
            return OptionsNamedBy(word.Split('=', ':')[0], known)?[0];
        foreach (var letter in word)
        {
            if (Array.Find(known, option => option.Letter == letter) is { ValueCount: > 0 } found)
                return found;
        }
        return null;
    }

    // A dash alone is a file name: it means standard input.
    private static bool LooksLikeOption(string word) => word is ['-', _, ..];
}
