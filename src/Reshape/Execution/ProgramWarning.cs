namespace Reshape.Execution;

/// <summary>A likely mistake in a program.</summary>
/// <param name="Span">Where it is written, or null for a stage that was made by a method.</param>
/// <param name="Reason">What looks wrong. It tells one warning from another, so it must not quote the data.</param>
/// <param name="Hint">What to write instead.</param>
internal sealed record ProgramWarning(ProgramSpan? Span, string Reason, string? Hint)
{
    private const int LongestQuote = 60;

    /// <summary>Whether the mistake would overwrite data, so that it must not reach a file.</summary>
    public bool IsGrave { get; init; }

    /// <summary>The reason, the place and the hint as one sentence.</summary>
    public override string ToString()
    {
        var place = Span is { } span ? $", in {PlaceOf(span)}" : "";
        var hint = Hint is null ? "" : $" ({Hint})";
        return Reason + place + hint;
    }

    private static string PlaceOf(ProgramSpan span)
    {
        var quote = Printable.Shorten(span.ToString(), LongestQuote);
        if (span.Length == span.Text.Length)
            return $"`{quote}`";
        if (!span.Text.AsSpan().Trim().Contains('\n'))
            return FormattableString.Invariant($"`{quote}` at position {span.Start + 1} of the program");
        var line = span.Text.AsSpan(0, span.Start).Count('\n') + 1;
        return FormattableString.Invariant($"`{quote}` on line {line} of the program");
    }
}
