using System.CommandLine;
using System.CommandLine.Parsing;

namespace Reshape.Cli;

/// <summary>Reads any command line, with System.CommandLine, and says what is wrong with a bad one.</summary>
internal static class FullArgumentReader
{
    // No argument can hold this character, so it can join the two values of an option into one word.
    private const char Separator = '\0';

    public static Invocation Read(Command command, string[] args)
    {
        var known = command.AllOptions;
        var parser = CreateParser(known);
        var words = JoinValuePairs(known, args, out var endOfOptions);

        // A first word in brackets, such as the program [1], would be taken for a directive. A dummy word goes first.
        var result = parser.Parse(
            [Separator.ToString(), .. words],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        var invocation = ReadTokens(command, known, result.Tokens);
        invocation.Arguments.AddRange(args.Skip(endOfOptions + 1));
        if (result.Errors is [var error, ..])
            throw new UsageException(error.Message);
        return invocation;
    }

    private static System.CommandLine.Command CreateParser(Option[] known)
    {
        var arguments = new Argument<string[]>("words") { Arity = ArgumentArity.ZeroOrMore };
        var root = new System.CommandLine.Command($"{Separator}root") { arguments };
        foreach (var option in known)
        {
            string[] aliases = option.HasLetter ? [$"-{option.Letter}"] : [];
            if (option.ValueCount == 0)
                root.Add(new Option<bool>(option.Name, aliases) { Arity = ArgumentArity.Zero });
            else
                root.Add(new Option<string[]>(option.Name, aliases) { Arity = ArgumentArity.OneOrMore });
        }
        return root;
    }

    /// <summary>
    /// Gives the words before <c>--</c>, with the two values of an option such as <c>--arg</c> joined into one word.
    /// Those values are data, and would otherwise be taken for options if they started with a dash.
    /// </summary>
    private static List<string> JoinValuePairs(Option[] known, string[] args, out int endOfOptions)
    {
        var words = new List<string>();
        var i = 0;
        for (; i < args.Length && args[i] != "--"; i++)
        {
            words.Add(args[i]);
            var name = args[i].Split('=', ':')[0];
            var option = Array.Find(known, candidate => candidate.Name == name);
            if (option is null || option.ValueCount == 1)
                continue;

            var hasAttachedValue = name != args[i];
            if (option.ValueCount == 0)
            {
                if (hasAttachedValue)
                    throw new UsageException($"{name} takes no value");
                continue;
            }
            if (hasAttachedValue || i + 2 >= args.Length)
                throw MissingValue(option);
            words.Add($"{Separator}{args[i + 1]}{Separator}{args[i + 2]}");
            i += 2;
        }
        endOfOptions = i;
        return words;
    }

    private static Invocation ReadTokens(Command command, Option[] known, IReadOnlyList<Token> tokens)
    {
        var invocation = new Invocation(command);
        // The first token is the dummy word.
        for (var i = 1; i < tokens.Count; i++)
        {
            var token = tokens[i];
            if (token.Type == TokenType.Argument)
            {
                if (IsMeantAsOption(token.Value))
                    throw UnknownOption(command, token.Value);
                invocation.Arguments.Add(token.Value);
            }
            else if (token.Type == TokenType.Option)
            {
                var option = ArgumentReader.OptionsNamedBy(token.Value, known)![0];
                string[] values = [];
                if (option.ValueCount > 0)
                {
                    i++;
                    values = ValuesAt(tokens, i, option);
                }
                invocation.Uses.Add((option, values));
            }
        }
        return invocation;
    }

    private static string[] ValuesAt(IReadOnlyList<Token> tokens, int index, Option option)
    {
        if (index == tokens.Count || tokens[index].Type != TokenType.Argument)
            throw MissingValue(option);
        var word = tokens[index].Value;
        return option.ValueCount == 1 ? [word] : word.Split(Separator)[1..];
    }

    // A program can start with a minus too, as -.x and -sum(.x) do.
    private static bool IsMeantAsOption(string word)
    {
        if (word is not ['-', var second, ..])
            return false;
        return second == '-' || (char.IsAsciiLetter(second) && !word.Contains('('));
    }

    private static UsageException MissingValue(Option option)
    {
        var needed = option.ValueCount == 1 ? "a value" : "two values";
        return new($"{option.Name} needs {needed}", $"write {option.Name} {option.Values}");
    }

    private static UsageException UnknownOption(Command command, string word)
    {
        // The first three cases are options of jq, which people type from habit.
        var hint = word switch
        {
            "-s" or "--slurp" =>
                "records are always one array, so that nothing needs slurping; -l says that the input is JSON Lines",
            "--raw-output" => "did you mean --raw?",
            "--compact-output" => "did you mean --compact?",
            _ => Spelling.Suggest(word.Split('=')[0], command.AllOptions.Select(option => option.Name)),
        };
        return new($"unknown option {word}", hint ?? $"{command.Title} --help lists the options");
    }
}
