namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// The classes that an ECMAScript pattern can name. Unlike .NET's, <c>\d</c> and <c>\w</c> are ASCII.
/// </summary>
internal static class EcmaClasses
{
    // Unicode's long names for the general categories.
    private const string Aliases =
        "Letter=L Uppercase_Letter=Lu Lowercase_Letter=Ll Titlecase_Letter=Lt Modifier_Letter=Lm Other_Letter=Lo "
        + "Mark=M Combining_Mark=M Nonspacing_Mark=Mn Spacing_Mark=Mc Enclosing_Mark=Me "
        + "Number=N Decimal_Number=Nd digit=Nd Letter_Number=Nl Other_Number=No "
        + "Punctuation=P punct=P Connector_Punctuation=Pc Dash_Punctuation=Pd Open_Punctuation=Ps Close_Punctuation=Pe "
        + "Initial_Punctuation=Pi Final_Punctuation=Pf Other_Punctuation=Po "
        + "Symbol=S Math_Symbol=Sm Currency_Symbol=Sc Modifier_Symbol=Sk Other_Symbol=So "
        + "Separator=Z Space_Separator=Zs Line_Separator=Zl Paragraph_Separator=Zp "
        + "Other=C Control=Cc cntrl=Cc Format=Cf Private_Use=Co Unassigned=Cn";

    public static CodePointSet AnyButLineBreaks { get; } = Ranges("\n\n\r\r\u2028\u2029").Complement();

    public static bool StartsEscape(ReadOnlySpan<char> text) =>
        text is ['\\', var letter, ..] && "dDwWsSpP".Contains(letter);

    /// <summary>The class of <c>\d</c>, <c>\w</c> or <c>\s</c>.</summary>
    public static CodePointSet OfLetter(char letter) =>
        letter switch
        {
            'd' => Ranges("09"),
            'w' => Ranges("09AZ__az"),
            _ => Ranges(
                "\t\r  \u00a0\u00a0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000\ufeff\ufeff"
            ),
        };

    /// <summary>The class of <c>\p{name}</c>, or null. .NET has no tables of scripts or other properties.</summary>
    public static CodePointSet? OfProperty(string name)
    {
        if (name.Split('=') is ["gc" or "General_Category", var category])
            name = category;
        if (name == "Any")
            return Ranges("").Complement();
        if (name == "ASCII")
            return Ranges("\0\u007f");
        var alias = Aliases.Split(' ').Select(entry => entry.Split('=')).FirstOrDefault(entry => entry[0] == name);
        return CodePointSet.OfCategory(alias?[1] ?? name);
    }

    // Each two characters are the first and the last of a range.
    private static CodePointSet Ranges(string ends) =>
        new([.. ends.Chunk(2).Select(pair => ((int)pair[0], (int)pair[1]))]);
}
