using System.CommandLine;
using System.CommandLine.Parsing;

namespace Reshape.Cli;

/// <summary>Reads any command line, with System.CommandLine, and says what is wrong with a bad one.</summary>
internal static class FullArgumentReader
{
    // No argument can hold this character, so that it can join the two values of an option into one word.
    private const char Joint = '\0';

    public static Invocation Read(Command command, string[] args)
    {
        var known = command.AllOptions;
        var words = new Argument<string[]>("words") { Arity = ArgumentArity.ZeroOrMore };
        var root = new System.CommandLine.Command($"{Joint}root") { words };
        foreach (var option in known)
        {
            string[] aliases = option.Letter == '\0' ? [] : [$"-{option.Letter}"];
            root.Add(
                option.Arity == 0
                    ? new Option<bool>(option.Name, aliases) { Arity = ArgumentArity.Zero }
                    : new Option<string[]>(option.Name, aliases) { Arity = ArgumentArity.OneOrMore }
            );
        }

        var end = Prepare(command, args, out var prepared);

        // Words in brackets at the start would be taken for directives, so that a word of our own goes first.
        var result = root.Parse(
            [Joint.ToString(), .. prepared],
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        var invocation = new Invocation(command);
        for (var i = 1; i < result.Tokens.Count; i++)
        {
            var token = result.Tokens[i];
            if (token.Type == TokenType.Argument)
                invocation.Arguments.Add(IsOptionLike(token.Value) ? throw Unknown(command, token.Value) : token.Value);
            if (token.Type != TokenType.Option)
                continue;
            var option = ArgumentReader.Split(known, token.Value)![0];
            if (option.Arity > 0 && (++i == result.Tokens.Count || result.Tokens[i].Type != TokenType.Argument))
                throw Incomplete(option);
            invocation.Uses.Add(
                (
                    option,
                    option.Arity == 0 ? []
                    : option.Arity == 1 ? [result.Tokens[i].Value]
                    : result.Tokens[i].Value.Split(Joint)[1..]
                )
            );
        }
        invocation.Arguments.AddRange(args.Skip(end + 1));
        return result.Errors is [var error, ..] ? throw new UsageException(error.Message) : invocation;
    }

    /// <summary>
    /// Gives where the options end. The two values of an option are joined, since they are data whatever they look
    /// like.
    /// </summary>
    private static int Prepare(Command command, string[] args, out List<string> prepared)
    {
        prepared = [];
        var i = 0;
        for (; i < args.Length && args[i] != "--"; i++)
        {
            prepared.Add(args[i]);
            var name = args[i].Split('=', ':')[0];
            if (Array.Find(command.AllOptions, option => option.Name == name) is not { Arity: not 1 } option)
                continue;
            if (name != args[i] || i + option.Arity >= args.Length)
                throw option.Arity == 0 ? new UsageException($"{name} takes no value") : Incomplete(option);
            if (option.Arity == 2)
                prepared.Add($"{Joint}{args[++i]}{Joint}{args[++i]}");
        }
        return i;
    }

    // A program can start with a minus, as -.x does.
    private static bool IsOptionLike(string word) =>
        word is ['-', var second, ..] && (second == '-' || (char.IsAsciiLetter(second) && !word.Contains('(')));

    private static UsageException Incomplete(Option option) =>
        new(
            $"{option.Name} needs {(option.Arity == 1 ? "a value" : "two values")}",
            $"write {option.Name} {option.Values}"
        );

    private static UsageException Unknown(Command command, string word) =>
        new(
            $"unknown option {word}",
            word switch
            {
                "-s" or "--slurp" =>
                    "records are always one array, so that nothing needs slurping; -l says that the input is JSON Lines",
                "--raw-output" => "did you mean --raw?",
                "--compact-output" => "did you mean --compact?",
                _ => Spelling.Suggest(word.Split('=')[0], command.AllOptions.Select(option => option.Name))
                    ?? $"{command.Title} --help lists the options",
            }
        );
}
