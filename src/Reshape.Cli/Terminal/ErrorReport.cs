using System.Text;

namespace Reshape.Cli;

/// <summary>
/// Draws an error: the cause, the place in the program underlined, the place in the data, and a hint.
/// </summary>
internal static class ErrorReport
{
    // A long line of the program is cut to this many characters before, in and after the underlined part.
    private const int MostBefore = 100;
    private const int MostUnderlined = 100;
    private const int MostAfter = 50;

    public static ExitStatus Show(Exception error)
    {
        var stream = StandardStream.Error;
        var text = new StringBuilder();
        void AddLine(string start, string message) => text.Append(start).Append(Printable.Escape(message)).Append('\n');

        AddLine($"{stream.Paint(AnsiStyle.BoldRed, "error:")} ", ReasonOf(error));
        if (error is ReshapeException { Span: { } span })
            text.Append(Underline(span, stream));
        if (error is ReshapeException { Place: { } place })
            AddLine("  ", place);
        if (HintOf(error) is { } hint)
            AddLine($"  {stream.Paint(AnsiStyle.BoldCyan, "hint:")} ", hint);
        stream.Write(text.ToString());
        return StatusOf(error);
    }

    private static string ReasonOf(Exception error) =>
        error switch
        {
            ReshapeException ours => ours.Reason,
            OutOfMemoryException => "there is not enough memory",
            _ => error.Message,
        };

    private static string? HintOf(Exception error) =>
        error switch
        {
            ReshapeException ours => ours.Hint,
            UsageException usage => usage.Hint,
            _ => null,
        };

    private static ExitStatus StatusOf(Exception error) =>
        error switch
        {
            UsageException or ReshapeSyntaxException => ExitStatus.BadUsage,
            ReshapeInputException or IOException or UnauthorizedAccessException => ExitStatus.InputOrOutputFailed,
            _ => ExitStatus.FailedOnData,
        };

    /// <summary>The line of the program on which a span starts, and a line of carets under the span.</summary>
    private static string Underline(ProgramSpan span, StandardStream stream)
    {
        var program = span.Text.TrimEnd();
        var start = Math.Min(span.Start, program.Length);
        var lineStart = program.AsSpan(0, start).LastIndexOf('\n') + 1;
        var lineBreak = program.IndexOfAny(['\r', '\n'], start);
        var lineEnd = lineBreak >= 0 ? lineBreak : program.Length;
        var end = Math.Min(Math.Min(span.End, lineEnd), start + MostUnderlined);
        var shownStart = Math.Max(lineStart, start - MostBefore);
        var shownEnd = Math.Min(lineEnd, end + MostAfter);

        var lineNumber = program.Contains('\n') ? $"{program.AsSpan(0, start).Count('\n') + 1} | " : "";
        var cutBefore = shownStart > lineStart ? "…" : "";
        var cutAfter = shownEnd < lineEnd ? "…" : "";

        string Excerpt(Range range) => Printable.Escape(program[range].Replace('\t', ' '));
        var before = lineNumber + cutBefore + Excerpt(shownStart..start);
        var underlined = Excerpt(start..end);
        var after = Excerpt(end..shownEnd) + cutAfter;

        var indent = new string(' ', Columns.Width(before));
        var carets = new string('^', Math.Max(1, Columns.Width(underlined)));
        return $"  {before}{underlined}{after}\n  {indent}{stream.Paint(AnsiStyle.BoldRed, carets)}\n";
    }
}
