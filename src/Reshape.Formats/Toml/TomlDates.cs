namespace Reshape.Formats.Toml;

/// <summary>
/// Checks dates and times by RFC 3339, whose range is wider than .NET's: the year 0, leap seconds, and any number of
/// digits after the second.
/// </summary>
internal static class TomlDates
{
    private const int DateLength = 10;

    public static bool IsDateOrTime(ReadOnlySpan<char> text)
    {
        if (text.Length <= DateLength || text[4] != '-')
            return IsDate(text) || IsTime(text);
        if (!IsDate(text[..DateLength]) || text[DateLength] is not ('T' or 't' or ' '))
            return false;
        return text[(DateLength + 1)..] switch
        {
            [.. var time, 'Z' or 'z'] => IsTime(time),
            [.., '+' or '-', _, _, _, _, _] and var zoned => IsTime(zoned[..^6]) && IsClock(zoned[^5..]),
            var time => IsTime(time),
        };
    }

    public static bool IsDate(ReadOnlySpan<char> text)
    {
        if (text is not [_, _, _, _, '-', _, _, '-', _, _])
            return false;
        var year = NumberOf(text[..4]);
        var month = NumberOf(text[5..7]);
        if (year < 0 || month is < 1 or > 12)
            return false;
        var day = NumberOf(text[8..]);
        // The calendar repeats every 400 years, and .NET has no year 0.
        return day >= 1 && day <= DateTime.DaysInMonth(400 + (year % 400), month);
    }

    private static bool IsTime(ReadOnlySpan<char> text)
    {
        if (text.Length <= 5)
            return IsClock(text);
        if (text.Length < 8 || !IsClock(text[..5]) || text[5] != ':' || NumberOf(text[6..8]) is < 0 or > 60)
            return false;
        var fraction = text[8..];
        return fraction.IsEmpty || (fraction is ['.', _, ..] && !fraction[1..].ContainsAnyExceptInRange('0', '9'));
    }

    /// <summary>Whether the text is hours and minutes.</summary>
    private static bool IsClock(ReadOnlySpan<char> text) =>
        text is [_, _, ':', _, _] && NumberOf(text[..2]) is >= 0 and < 24 && NumberOf(text[3..]) is >= 0 and < 60;

    /// <summary>The number that a few digits spell, or -1 if they are not all digits.</summary>
    private static int NumberOf(ReadOnlySpan<char> digits)
    {
        var number = 0;
        foreach (var digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
                return -1;
            number = (number * 10) + (digit - '0');
        }

        return number;
    }
}
