using System.Globalization;

namespace Reshape.Cli;

/// <summary>A command line that has been read: its command, its arguments and its options.</summary>
internal sealed class Invocation(Command command)
{
    public Command Command => command;

    public List<string> Arguments { get; } = [];

    /// <summary>Each use of an option, in order, with the words that followed it.</summary>
    public List<(Option Option, string[] Values)> Uses { get; } = [];

    public bool Has(Option option) => Uses.Exists(use => use.Option == option);

    /// <summary>The value of the option's last use, or null.</summary>
    public string? Value(Option option) => Uses.FindLast(use => use.Option == option).Values?[0];

    /// <summary>The value of each use of the option.</summary>
    public string[] Values(Option option) => [.. Uses.Where(use => use.Option == option).Select(use => use.Values[0])];

    /// <summary>A whole number within bounds, or null if the option is not there.</summary>
    public int? Number(Option option, int least, int most)
    {
        if (Value(option) is not { } text)
            return null;
        if (!int.TryParse(text, out var number) || number < least || number > most)
            throw new UsageException($"{option.Name} needs a whole number from {least} to {most}, but got '{text}'");
        return number;
    }

    /// <summary>A number of bytes such as <c>500M</c> or <c>1.5GB</c>, or null if the option is not there.</summary>
    public long? Size(Option option)
    {
        if (Value(option) is not { } text)
            return null;
        var digits = text.TrimEnd("KMGTIBkmgtib".ToCharArray());
        var shift = text[digits.Length..].ToUpperInvariant() switch
        {
            "" or "B" => 0,
            "K" or "KB" or "KIB" => 10,
            "M" or "MB" or "MIB" => 20,
            "G" or "GB" or "GIB" => 30,
            "T" or "TB" or "TIB" => 40,
            _ => -1,
        };
        var isNumber = double.TryParse(
            digits,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (isNumber && shift >= 0 && Math.ScaleB(number, shift) is >= 1 and < long.MaxValue and var bytes)
            return (long)bytes;
        throw new UsageException($"{option.Name} needs a size such as 500M or 2G, but got '{text}'");
    }

    /// <summary>Refuses two options that cannot both be meant.</summary>
    public void RefuseTogether(Option one, Option other)
    {
        if (Has(one) && Has(other))
            throw new UsageException($"{one.Name} and {other.Name} cannot be used together");
    }

    /// <summary>Refuses a value that is not one of an option's choices, and a wrong number of arguments.</summary>
    public void Check()
    {
        foreach (var (option, values) in Uses)
        {
            if (option.Choices is { } choices && Array.IndexOf(choices, values[0]) < 0)
                throw new UsageException(
                    $"{option.Name} does not take '{values[0]}'",
                    Spelling.Suggest(values[0], choices) ?? $"it takes {string.Join(", ", choices)}"
                );
        }
        // An edit that keeps the layout has no use for these, and would never look at them.
        _ = Number(Options.Threads, 1, Output.MostThreads);
        _ = Size(Options.Memory);
        if (Arguments.Count < command.Arguments.Least)
            throw WrongArgumentCount("too few");
        if (Arguments.Count > command.Arguments.Most)
            throw WrongArgumentCount("too many");
    }

    private UsageException WrongArgumentCount(string problem) =>
        new($"{command.Title} got {problem} arguments", $"write {command.Title} {command.Usage}");
}
