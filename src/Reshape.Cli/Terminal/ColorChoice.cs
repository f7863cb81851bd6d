namespace Reshape.Cli;

/// <summary>The options that say whether to use colour.</summary>
internal static class ColorChoice
{
    private static readonly Option When = new("--color", '\0', "WHEN", "When to colour output. The default is auto")
    {
        Choices = ["always", "never", "auto"],
    };
    private static readonly Option Always = new("--color-output", 'C', "", "Short for --color always");
    private static readonly Option Never = new("--monochrome-output", 'M', "", "Short for --color never");

    public static Option[] Options => [When, Always, Never];

    /// <summary>Tells the standard streams. The last option wins, so one in an alias can be overridden.</summary>
    public static void Apply(Invocation invocation)
    {
        var choice = "auto";
        foreach (var (option, values) in invocation.Uses)
        {
            if (option == When)
                choice = values[0];
            else if (option == Always || option == Never)
                choice = option == Always ? "always" : "never";
        }
        if (choice == "auto")
            return;
        StandardStream.Output.ChosenColor = choice == "always";
        // Colour is forced for a pager, which does not get the errors.
        if (choice == "never")
            StandardStream.Error.ChosenColor = false;
    }
}
