namespace Reshape.Cli;

/// <summary>
/// Reads a command line. The plain ones are read here, since starting System.CommandLine would take as long as the rest
/// of a short run.
/// </summary>
internal static class ArgumentReader
{
    public static Invocation Read(string[] args)
    {
        var command = Choose(ref args);
        return ReadPlain(command, args) ?? FullArgumentReader.Read(command, args);
    }

    /// <summary>
    /// Finds the command, whose name is the first word that is not an option, and takes that name out.
    /// </summary>
    public static Command Choose(ref string[] args)
    {
        var main = RunCommand.Command;
        var at = 0;
        while (at < args.Length && args[at] is ['-', _, ..] and not "--")
            at += 1 + (Split(main.AllOptions, args[at]) is [.., var last] ? last.Arity : 0);

        // No program is a bare word, but after -f the first word is a file.
        if (
            at >= args.Length
            || args[at] is not [>= 'a' and <= 'z', ..]
            || args[at].AsSpan().ContainsAnyExceptInRange('a', 'z')
            || args.AsSpan(0, at).ContainsAny("-f", "--file")
        )
            return main;
        var word = args[at];
        if (Array.Find(Command.Named, command => command.Name == word) is not { } named)
            return main;
        args = [.. args.AsSpan(0, at), .. args.AsSpan(at + 1)];
        return named;
    }

    /// <summary>Gives null unless every word is an argument, a known option, or an option's value.</summary>
    public static Invocation? ReadPlain(Command command, string[] args)
    {
        var (invocation, known) = (new Invocation(command), command.AllOptions);
        for (var i = 0; i < args.Length; i++)
        {
            if (args[i] is not ['-', _, ..])
            {
                invocation.Arguments.Add(args[i]);
                continue;
            }
            if (
                Split(known, args[i]) is not { } options
                || i + options[^1].Arity >= args.Length
                || (options[^1].Arity == 1 && args[i + 1] is "" or ['-', _, ..])
            )
                return null;
            foreach (var option in options)
                invocation.Uses.Add((option, args[(i + 1)..(i + 1 + option.Arity)]));
            i += options[^1].Arity;
        }
        return invocation;
    }

    /// <summary>
    /// The options that a word names: one long name, or letters of which only the last takes a value. Null if it is
    /// anything else.
    /// </summary>
    public static Option[]? Split(Option[] known, string word)
    {
        if (word[1] == '-')
            return Array.Find(known, option => option.Name == word) is { } named ? [named] : null;
        var options = new Option[word.Length - 1];
        for (var i = 1; i < word.Length; i++)
        {
            var letter = word[i];
            if (
                Array.Find(known, option => option.Letter == letter) is not { } found
                || (found.Arity > 0 && i < word.Length - 1)
            )
                return null;
            options[i - 1] = found;
        }
        return options;
    }
}
