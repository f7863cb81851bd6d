namespace Reshape.Verbs;

/// <summary>A piece of a .NET date format: a run of one character, or text that is quoted or escaped.</summary>
/// <param name="Written">As it stands in the format.</param>
/// <param name="Quoted">The text that it stands for, if it is quoted or escaped.</param>
internal readonly record struct FormatPiece(string Written, string? Quoted)
{
    public const string FieldLetters = "dfFghHKmMstyz";

    /// <summary>The letter of the field that it is, or a zero if it is none.</summary>
    public char Field => FieldLetters.Contains(Written[0]) ? Written[0] : '\0';

    /// <summary>Cuts up a format that .NET accepts.</summary>
    public static FormatPiece[] Split(string format)
    {
        var pieces = new List<FormatPiece>();
        for (var start = 0; start < format.Length; start += pieces[^1].Written.Length)
            pieces.Add(First(format[start..]));
        return [.. pieces];
    }

    private static FormatPiece First(string rest)
    {
        if (rest is ['\\', _, ..])
            return new(rest[..2], rest[1..2]);
        if (rest[0] is not ('\'' or '"'))
            return new(rest[..^rest.TrimStart(rest[0]).Length], null);

        var quoted = "";
        var end = 1;
        for (; end < rest.Length - 1 && rest[end] != rest[0]; end++)
            quoted += rest[end] == '\\' ? rest[++end] : rest[end];
        return new(rest[..Math.Min(end + 1, rest.Length)], quoted);
    }
}
