using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// A <c>&lt;</c> or one of its kin, which may set a date against text such as <c>"2001-2-1"</c>. That cannot be read as
/// a date, so the two are compared as text. The first pair decides.
/// </summary>
internal sealed class UnreadDate(ProgramSpan span) : SidesSuspicion
{
    protected override void Weigh(WarningLog log, Value left, Value right)
    {
        // Another run of the same program may still be watching.
        if (!log.IsUncharged(this))
            return;
        if (IsMistake(left, right) || IsMistake(right, left))
            log.Add(
                span,
                "one side cannot be read as a date, so the two are compared as text",
                "write it as in \"2024-03-01\", or read it with toDate(format)"
            );
        log.Clear(this);
    }

    private static bool IsMistake(Value date, Value other)
    {
        if (!date.IsDate || !other.IsString || Dates.Read(other) is not null)
            return false;
        var text = other.AsString();
        return text.Any(char.IsAsciiDigit) && !IsStartOfDate(text);
    }

    // A year, a month or an hour in ISO 8601 is in the right order even as text.
    private static bool IsStartOfDate(string text) =>
        Array.Exists(["-01-01", "-01", ":00"], (string rest) => Dates.Read(text + rest) is not null);
}
