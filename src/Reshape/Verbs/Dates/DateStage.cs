using System.Globalization;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Reads its subject as a date, and gives what a function makes of that.</summary>
internal sealed class DateStage(string name, Func<DateTimeOffset, Value> function) : Stage(name)
{
    /// <summary>Its format. With none, text is ISO 8601 and a number is milliseconds since 1970.</summary>
    public DateFormat? Format { get; init; }

    /// <summary>Whether the subject is seconds since 1970.</summary>
    public bool IsInSeconds { get; init; }

    /// <summary>The zone of a subject that has no offset. With none it is UTC.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>A likely mistake in its arguments, which is reported when a date meets it.</summary>
    public ProgramWarning? Warning { get; init; }

    public override Value Apply(Value subject)
    {
        if (subject.IsNullOrMissing)
            return subject;
        if (Warning is not null)
            Warn(Warning.Reason, Warning.Hint);
        try
        {
            var result = function(Read(subject));

            // A format can tell a string by its instance, as TOML does its dates, so text that stays keeps that.
            var keepsText = result.IsDate && subject.Form == Form.String && subject.String == result.String;
            return keepsText ? Value.Date(subject.String) : LostTags.Note(subject, result);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new ReshapeDataException(
                $"{Name} of {Description.Of(subject)} gives a date outside the years 1 to 9999",
                error
            );
        }
    }

    private DateTimeOffset Read(Value subject)
    {
        if (!subject.IsString && !subject.IsNumber)
            throw Description.Needs(Name, "a string or a number", subject);
        if (Format is not null)
            return ReadInFormat(subject, Format).In(Zone);
        if (IsInSeconds)
            return ReadCount(NumberVerbs.ToNumber(subject), "seconds", TimeSpan.TicksPerSecond);
        if (subject.IsNumber)
        {
            WarnIfNotMilliseconds(subject);
            return ReadCount(subject, "milliseconds", TimeSpan.TicksPerMillisecond);
        }

        return Dates.Read(subject)?.In(Zone)
            ?? throw new ReshapeDataException($"{Description.Of(subject)} is not a date in ISO 8601")
            {
                Hint = HintForUnread(subject.AsString()),
            };
    }

    private static string HintForUnread(string text) =>
        text switch
        {
            "" => "for null in place of empty text, write (. || null).toDate()",
            { Length: 9 or 10 } when text.All(char.IsAsciiDigit) => "toDate(\"unix\") reads seconds since 1970",
            { Length: 13 } when text.All(char.IsAsciiDigit) => "number().toDate() reads milliseconds since 1970",
            [_, _, _, _, '-', _, _, '-', _, _, ..] when Dates.Read(text[..10]) is null =>
                "as a year, a month and a day, it is not in the calendar",
            _ => "give its format, as in toDate(\"dd/MM/yyyy\")",
        };

    private WrittenDate ReadInFormat(Value subject, DateFormat format)
    {
        if (format.LacksHalfOfDay)
            Warn("hh with no tt reads every time as before noon, and 12 as midnight", "HH is the hour from 0 to 23");
        return format.Read(subject)
            ?? throw new ReshapeDataException($"{Description.Of(subject)} is not a date in the format {format}");
    }

    private DateTimeOffset ReadCount(Value number, string unit, long ticksPerUnit)
    {
        var count = Numbers.ToDouble(number);
        var unitsPerSecond = TimeSpan.TicksPerSecond / ticksPerUnit;
        var least = DateTimeOffset.MinValue.ToUnixTimeSeconds() * unitsPerSecond;
        var tooMany = (DateTimeOffset.MaxValue.ToUnixTimeSeconds() + 1) * unitsPerSecond;
        if (count < least || count >= tooMany)
            throw Description.Needs(Name, $"{unit} since 1970, within the years 1 to 9999", number);
        return DateTimeOffset.UnixEpoch.AddTicks(DateVerbs.TicksOf(number, ticksPerUnit));
    }

    // As milliseconds these numbers are in the first months of 1970. As seconds they are from 1979 to 2286.
    private void WarnIfNotMilliseconds(Value number)
    {
        const string Reason = "a number is read as milliseconds since 1970, but this one looks like";
        var count = Numbers.ToDouble(number);
        if (count is >= 3e8 and < 1e10)
            Warn($"{Reason} seconds", "toDate(\"unix\") reads seconds");
        else if (
            count is >= 1900_00_00 and < 2100_00_00
            && Dates.Read(count.ToString(CultureInfo.InvariantCulture)) is not null
        )
            Warn($"{Reason} a year, a month and a day", "toDate(\"yyyyMMdd\") reads those");
    }

    private void Warn(string reason, string? hint) => WarningLog.Current?.Add(Span, reason, hint);
}
