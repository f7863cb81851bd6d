using System.Globalization;

namespace Reshape.Values;

/// <summary>Orders two strings of which at least one is marked as a date.</summary>
/// <remarks>
/// Comparing dates by time and everything else by text would go round in circles: <c>00Z</c> is before <c>00.5Z</c> in
/// time, and after it as text. So in sorting each date stands where its <see cref="SortText"/> would. Those texts are
/// in the order of time, so all strings are in one total order: that of a text for each.
/// </remarks>
internal static class DateOrder
{
    /// <summary>The order for sorting.</summary>
    public static int Compare(Value a, Value b)
    {
        if (a.IsDate && b.IsDate)
            return Ticks(a).CompareTo(Ticks(b));
        return CodePoints.Compare(SortText(a), SortText(b));
    }

    /// <summary>
    /// The order for <c>&lt;</c>, which need not be total. The other string counts by time too if it reads as a date,
    /// so a date can be compared with <c>"2024-03-01"</c>.
    /// </summary>
    public static int Relate(Value a, Value b) =>
        Dates.Read(a) is { } left && Dates.Read(b) is { } right
            ? left.UtcTicks.CompareTo(right.UtcTicks)
            : Strings.Compare(a, b);

    /// <summary>The instant of a value that <see cref="Value.IsDate"/>, in ticks of UTC.</summary>
    public static long Ticks(Value date) => Dates.Read(date)!.Value.UtcTicks;

    /// <summary>
    /// The text by which a string sorts. For a date it is the whole seconds in UTC, a <c>Z</c>, and then any fraction.
    /// So most dates sort as their own text does.
    /// </summary>
    public static string SortText(Value text) =>
        text.IsDate
            ? new DateTime(Ticks(text)).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'FFFFFFF", CultureInfo.InvariantCulture)
            : Strings.Decode(text);
}
