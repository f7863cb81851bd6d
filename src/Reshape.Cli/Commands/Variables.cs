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
        // Reading the environment takes time, and a program with no variables cannot use it.
        if (program.Contains('$'))
            options = options.WithVariable("env", ReadEnvironment()).WithVariable("now", Now());
        foreach (var (option, values) in invocation.Uses)
        {
            // Only the three options above take two values.
            if (option.ValueCount != 2)
                continue;
            var name = values[0];
            if (!Language.Lexer.IsName(name))
                throw new UsageException(
                    $"{option.Name} needs a name of letters, digits and '_', but got '{name}'",
                    $"write {option.Name} {option.Values}"
                );
            options = options.WithVariable(name, ReadValue(option, name, values[1], inputs));
        }
        return options;
    }

    private static Value ReadValue(Option option, string name, string argument, Inputs inputs)
    {
        if (option == Text)
            return argument;
        if (option == Json)
            return ParseJson(name, argument);
        return inputs.ReadSupportingFile(argument);
    }

    // Other systems often refuse a fraction of more than three digits.
    private static DateTimeOffset Now() =>
        DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());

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
