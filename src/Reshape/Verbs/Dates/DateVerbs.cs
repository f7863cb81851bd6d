using System.Globalization;
using System.Security;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Amounts of time, and time zones.</summary>
internal static class DateVerbs
{
    private static readonly string[] Units =
    [
        "years",
        "months",
        "weeks",
        "days",
        "hours",
        "minutes",
        "seconds",
        "milliseconds",
    ];

    // csharpier-ignore
    private static readonly string[] ZoneStarts =
    [
        "Africa", "America", "Antarctica", "Arctic", "Asia", "Atlantic", "Australia", "Brazil", "Canada", "Chile",
        "Cuba", "Egypt", "Eire", "Etc", "Europe", "GB", "Greenwich", "Hongkong", "Iceland", "Indian", "Iran", "Israel",
        "Jamaica", "Japan", "Kwajalein", "Libya", "Mexico", "NZ", "Navajo", "PRC", "Pacific", "Poland", "Portugal",
        "ROC", "ROK", "Singapore", "Turkey", "US", "UTC", "Universal", "Zulu",
    ];

    /// <summary>
    /// What adds an amount of a unit. Months go by the calendar of the date's own offset, and stop at a month's last
    /// day.
    /// </summary>
    public static Func<DateTimeOffset, DateTimeOffset> Adding(Value amount, string unit)
    {
        var plural = unit.EndsWith('s') ? unit : $"{unit}s";
        if (plural is "years" or "months")
        {
            if (!Numbers.TryGetInteger(amount, out var whole))
                throw Description.Needs("addTime", $"a whole number of {plural}", amount);
            var months = int.CreateSaturating((Int128)whole * (plural == "years" ? 12 : 1));
            return date => date.AddMonths(months);
        }

        var ticksPerUnit = plural switch
        {
            "weeks" => 7 * TimeSpan.TicksPerDay,
            "days" => TimeSpan.TicksPerDay,
            "hours" => TimeSpan.TicksPerHour,
            "minutes" => TimeSpan.TicksPerMinute,
            "seconds" => TimeSpan.TicksPerSecond,
            "milliseconds" => TimeSpan.TicksPerMillisecond,
            _ => throw new ReshapeDataException($"addTime has no unit {PathText.Quote(unit)}")
            {
                Hint = $"the units are {string.Join(", ", Units)}",
            },
        };
        var ticks = TicksOf(amount, ticksPerUnit);
        return date => date.AddTicks(ticks);
    }

    /// <summary>The ticks in a number of units. Too many for any date are cut to a number that is still so.</summary>
    public static long TicksOf(Value number, long ticksPerUnit)
    {
        var count = Numbers.ToDouble(number);
        if (Math.Abs(count * ticksPerUnit) > DateTime.MaxValue.Ticks)
            return DateTime.MaxValue.Ticks + 1;
        if (number.IsInteger)
            return number.Integer * ticksPerUnit;

        // Multiplying the double would round, so its digits are read as a decimal first.
        var exact = decimal.Parse(NumberText.Print(count), NumberStyles.Float, CultureInfo.InvariantCulture);
        return (long)(exact * ticksPerUnit);
    }

    /// <summary>Whether text starts as the name of a zone does, and as no date format does.</summary>
    public static bool LooksLikeZone(string text)
    {
        var isAbbreviation =
            text is [_, _, .., 'T'] && text.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c));
        return isAbbreviation || ZoneStarts.Contains(text.Split('/')[0]);
    }

    /// <summary>Finds a zone in the system's database.</summary>
    public static TimeZoneInfo FindZone(string name)
    {
        try
        {
            return TimeZoneInfo.FindSystemTimeZoneById(name);
        }
        catch (Exception error)
            when (error is TimeZoneNotFoundException or InvalidTimeZoneException or SecurityException)
        {
            throw new ReshapeDataException($"this system knows no time zone {PathText.Quote(name)}", error)
            {
                Hint = "a zone has an IANA name such as \"Europe/Oslo\", and Linux keeps them in the package tzdata",
            };
        }
    }
}
