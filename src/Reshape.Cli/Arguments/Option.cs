namespace Reshape.Cli;

/// <summary>An option of the command line, such as <c>-o, --output FILE</c>.</summary>
/// <param name="name">The long name, with its dashes.</param>
/// <param name="letter">The short name, or '\0'.</param>
/// <param name="values">What follows it, as the help shows it: no word, one, or two.</param>
/// <param name="summary">What it does.</param>
internal sealed class Option(string name, char letter, string values, string summary)
{
    public string Name => name;

    public char Letter => letter;

    public bool HasLetter => letter != '\0';

    public string Values => values;

    public string Summary => summary;

    /// <summary>How many words follow it.</summary>
    public int ValueCount
    {
        get
        {
            if (values.Length == 0)
                return 0;
            return values.Contains(' ') ? 2 : 1;
        }
    }

    /// <summary>The only values that it takes, or null for any.</summary>
    public string[]? Choices { get; init; }
}
