using System.Text;

namespace Reshape.Cli;

/// <summary>
/// Draws an error: the cause, the place in the program underlined, the place in the data, and a hint.
/// </summary>
internal static class ErrorReport
{
    private const int Context = 50;

    public static ExitStatus Show(Exception error)
    {
        var stream = StandardStream.Error;
        var ours = error as ReshapeException;
        var reason = ours?.Reason ?? (error is OutOfMemoryException ? "there is not enough memory" : error.Message);
        var text = new StringBuilder($"{stream.Paint("1;31", "error:")} {Printable.Escape(reason)}\n");
        if (ours?.Span is { } span)
            text.Append(Underline(span, stream));
        if (ours?.Place is { } place)
            text.Append("  ").Append(Printable.Escape(place)).Append('\n');
        if ((ours?.Hint ?? (error as UsageException)?.Hint) is { } hint)
            text.Append("  ")
                .Append(stream.Paint("1;36", "hint:"))
                .Append(' ')
                .Append(Printable.Escape(hint))
                .Append('\n');
        stream.Write(text.ToString());
        return error switch
        {
            UsageException or ReshapeSyntaxException => ExitStatus.BadUsage,
            ReshapeInputException or IOException or UnauthorizedAccessException => ExitStatus.InputOrOutputFailed,
            _ => ExitStatus.FailedOnData,
        };
    }

    private static string Underline(ProgramSpan span, StandardStream stream)
    {
        var program = span.Text.TrimEnd();
        var start = Math.Min(span.Start, program.Length);
        var lineStart = program.AsSpan(0, start).LastIndexOf('\n') + 1;
        var lineEnd = program.IndexOfAny(['\r', '\n'], start) is >= 0 and var end ? end : program.Length;
        var stop = Math.Min(Math.Min(span.End, lineEnd), start + (2 * Context));
        var (from, to) = (Math.Max(lineStart, start - (2 * Context)), Math.Min(lineEnd, stop + Context));

        string Shown(Range range) => Printable.Escape(program[range].Replace('\t', ' '));
        var number = program.Contains('\n') ? $"{program.AsSpan(0, start).Count('\n') + 1} | " : "";
        var (before, marked) = (number + (from > lineStart ? "…" : "") + Shown(from..start), Shown(start..stop));
        var carets = stream.Paint("1;31", new string('^', Math.Max(1, Columns.Width(marked))));
        return $"  {before}{marked}{Shown(stop..to)}{(to < lineEnd ? "…" : "")}\n  {new string(' ', Columns.Width(before))}{carets}\n";
    }
}
