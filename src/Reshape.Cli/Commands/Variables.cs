using System.Collections;

namespace Reshape.Cli;

/// <summary>The variables that a command line gives a program.</summary>
internal static class Variables
{
    private static readonly Option Text = new("--arg", '\0', "NAME TEXT", "Set $NAME to a string");
    private static readonly Option Json = new("--argjson", '\0', "NAME JSON", "Set $NAME to a JSON value");
    private static readonly Option FromFile = new("--argfile", '\0', "NAME FILE", "Set $NAME to the data in a file");

    public static Option[] Options => [Text, Json, FromFile];

    public static ProgramOptions Read(Invocation invocation, Inputs inputs, string program)
    {
        var options = new ProgramOptions();
        if (program.Contains('$'))
            options = options.WithVariable("env", ReadEnvironment());
        foreach (var (option, values) in invocation.Uses)
        {
            if (option.Arity != 2)
                continue;
            if (!Language.Lexer.IsName(values[0]))
                throw new UsageException(
                    $"{option.Name} needs a name of letters, digits and '_', but got '{values[0]}'",
                    $"write {option.Name} {option.Values}"
                );
            options = options.WithVariable(
                values[0],
                option == Text ? values[1]
                    : option == Json ? ParseJson(values[0], values[1])
                    : inputs.ReadAside(values[1])
            );
        }
        return options;
    }

    /// <summary>The process's environment, in the order of the names.</summary>
    private static Value ReadEnvironment() =>
        Value.Object(
            Environment
                .GetEnvironmentVariables()
                .Cast<DictionaryEntry>()
                .Select(entry => KeyValuePair.Create((string)entry.Key, (Value)(string?)entry.Value))
                .OrderBy(entry => entry.Key, StringComparer.Ordinal)
        );

    private static Value ParseJson(string name, string json)
    {
        try
        {
            return Value.Parse(json);
        }
        catch (ReshapeInputException error)
        {
            throw new UsageException(
                $"--argjson {name}: {error.Reason}, {error.Place}",
                error.Hint ?? "for plain text, use --arg"
            );
        }
    }
}
