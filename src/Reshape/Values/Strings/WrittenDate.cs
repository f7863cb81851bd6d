namespace Reshape.Values;

/// <summary>A date as text gives it.</summary>
/// <param name="Clock">The ticks of the day and time that are written.</param>
/// <param name="Offset">The minutes by which that clock is ahead of UTC, if the text says.</param>
internal readonly record struct WrittenDate(long Clock, int? Offset)
{
    /// <summary>The instant, if no offset means UTC.</summary>
    public long UtcTicks => Clock - ((Offset ?? 0) * TimeSpan.TicksPerMinute);

    public static WrittenDate Of(DateTimeOffset date) => new(date.Ticks, date.TotalOffsetMinutes);

    /// <summary>The date, taking one with no offset to be on the clocks of a zone, or else in UTC.</summary>
    public DateTimeOffset In(TimeZoneInfo? zone)
    {
        if (Offset is not null || zone is null)
            return new(Clock, new TimeSpan((Offset ?? 0) * TimeSpan.TicksPerMinute));

        // Where the clocks change, a time can come twice or never. As in JavaScript, the offset from before the change
        // then counts. Only instants are looked up, since .NET assumes that every change is for summer time.
        var before = OffsetAt(zone, Clock - TimeSpan.TicksPerDay);
        var after = OffsetAt(zone, Clock + TimeSpan.TicksPerDay);
        var fitsBefore = OffsetAt(zone, Clock - before.Ticks) == before;
        var fitsAfter = OffsetAt(zone, Clock - after.Ticks) == after;
        return new(Clock, fitsAfter && !fitsBefore ? after : before);
    }

    private static TimeSpan OffsetAt(TimeZoneInfo zone, long utcTicks) =>
        zone.GetUtcOffset(new DateTime(Math.Clamp(utcTicks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc));
}
