using Reshape.Execution;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on a date.</summary>
internal static class DateFunctions
{
    public static Function[] Rows() =>
        [
            Row(
                "toDate",
                "format?, zone?",
                "Reads ISO 8601, milliseconds since 1970, seconds with \"unix\", or text in a .NET format. It gives ISO 8601 in UTC, which orders by time. Text with no offset is in the zone, or else in UTC.",
                "\"1/3/2024\" | toDate(\"d/M/yyyy\")",
                ToDate
            ),
            Row(
                "formatDate",
                "format, zone?",
                "Writes a date in a .NET format, in UTC or in a zone such as \"Europe/Oslo\".",
                "\"2024-03-01T09:00:00Z\" | formatDate(\"MMM d, yyyy\")",
                FormatDate
            ),
            Row("getTime", "", "The whole milliseconds since 1970.", "\"2024-03-01\" | getTime()", a => new DateStage(
                a.Name,
                date => date.ToUnixTimeMilliseconds()
            )),
            Row(
                "addTime",
                "n, unit",
                "The date so many years, months, weeks, days, hours, minutes, seconds or milliseconds later, in UTC.",
                "\"2024-01-31\" | addTime(1, \"months\")",
                AddTime
            ),
        ];

    private static Function Row(
        string name,
        string parameters,
        string summary,
        string example,
        Func<Arguments, Stage> body
    ) => new(name, parameters, summary, example, body) { IsScalar = true };

    private static DateStage ToDate(Arguments arguments)
    {
        var format = arguments.Count > 0 ? arguments.Text(0) : null;
        var zone = arguments.Count > 1 ? arguments.Text(1) : null;
        if (zone is null && format is not null && DateVerbs.LooksLikeZone(format))
            (format, zone) = (null, format);
        var checkedFormat = format is null or "unix" ? null : DateFormat.Of(format);
        return new(arguments.Name, date => date.ToUniversalTime())
        {
            Format = checkedFormat,
            Warning = checkedFormat?.WarningForReading,
            IsInSeconds = format == "unix",
            Zone = zone is null ? null : DateVerbs.FindZone(zone),
        };
    }

    private static DateStage FormatDate(Arguments arguments)
    {
        var text = arguments.Text(0);
        if (text.Contains('/') && DateVerbs.LooksLikeZone(text))
            throw new ReshapeDataException("formatDate needs a format before the zone")
            {
                Hint = $"write formatDate(\"yyyy-MM-dd HH:mm\", {PathText.Quote(text)})",
            };
        var format = DateFormat.Of(text);
        var zone = arguments.Count > 1 ? DateVerbs.FindZone(arguments.Text(1)) : null;
        return new(arguments.Name, date => format.Write(date.ToOffset(zone?.GetUtcOffset(date) ?? TimeSpan.Zero)))
        {
            Warning = format.WarningForWriting,
        };
    }

    private static DateStage AddTime(Arguments arguments)
    {
        var add = DateVerbs.Adding(arguments.Number(0), arguments.Text(1));
        return new(arguments.Name, date => add(date).ToUniversalTime());
    }
}
