namespace Reshape.Cli;

/// <summary>One row of the option table.</summary>
/// <param name="name">The long name, with its dashes.</param>
/// <param name="letter">The short name, or '\0'.</param>
/// <param name="values">What follows it, as the help shows it: no word, one, or two.</param>
/// <param name="summary">What it does.</param>
internal sealed class Option(string name, char letter, string values, string summary)
{
    public string Name => name;

    public char Letter => letter;

    public string Values => values;

    public string Summary => summary;

    public int Arity =>
        values.Length == 0 ? 0
        : values.Contains(' ') ? 2
        : 1;

    /// <summary>The only values that it takes, or null for any.</summary>
    public string[]? Choices { get; init; }
}
