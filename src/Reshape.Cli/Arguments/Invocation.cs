namespace Reshape.Cli;

/// <summary>A command line that has been read.</summary>
internal sealed class Invocation(Command command)
{
    public Command Command => command;

    public List<string> Arguments { get; } = [];

    /// <summary>Each use of an option, in order, with the words that followed it.</summary>
    public List<(Option Option, string[] Values)> Uses { get; } = [];

    public bool Has(Option option) => Uses.Exists(use => use.Option == option);

    /// <summary>The value of the option's last use, or null.</summary>
    public string? Value(Option option) => Uses.FindLast(use => use.Option == option).Values?[0];

    public string[] Values(Option option) => [.. Uses.Where(use => use.Option == option).Select(use => use.Values[0])];

    /// <summary>A whole number within bounds, or null if the option is not there.</summary>
    public int? Number(Option option, int least, int most) =>
        Value(option) is not { } text ? null
        : int.TryParse(text, out var number) && number >= least && number <= most ? number
        : throw new UsageException($"{option.Name} needs a whole number from {least} to {most}, but got '{text}'");

    /// <summary>Refuses two options that cannot both be meant.</summary>
    public void RefuseTogether(Option one, Option other)
    {
        if (Has(one) && Has(other))
            throw new UsageException($"{one.Name} and {other.Name} cannot be used together");
    }

    public Invocation Checked()
    {
        foreach (var (option, values) in Uses)
        {
            if (option.Choices is { } choices && Array.IndexOf(choices, values[0]) < 0)
                throw new UsageException(
                    $"{option.Name} does not take '{values[0]}'",
                    Spelling.Suggest(values[0], choices) ?? $"it takes {string.Join(", ", choices)}"
                );
        }
        return Arguments.Count >= command.Arguments.Least && Arguments.Count <= command.Arguments.Most
            ? this
            : throw new UsageException(
                $"{command.Title} got too {(Arguments.Count < command.Arguments.Least ? "few" : "many")} arguments",
                $"write {command.Title} {command.Usage}"
            );
    }
}
