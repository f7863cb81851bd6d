using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Takes the warnings about a program while it is compiled or run, and reports each once. It is in force for the code
/// that opened it, and for the threads which that code starts, until it is disposed.
/// </summary>
internal sealed class WarningLog : IDisposable
{
    // Reasons can differ without end if a function's arguments come from the data.
    private const int MostWarnings = 50;

    private static readonly AsyncLocal<WarningLog?> Opened = new();

    private readonly WarningLog? _outer = Opened.Value;
    private readonly Action<ProgramWarning>? _report;
    private readonly Lock _gate = new();

    // It is replaced and never changed, so a warning that comes with every record takes no lock after the first.
    private volatile ProgramWarning[] _warnings = [];

    public WarningLog(Action<ProgramWarning>? report)
    {
        _report = report;
        Opened.Value = this;
    }

    /// <summary>The log in force, or null if nobody listens.</summary>
    public static WarningLog? Current => Opened.Value;

    public ProgramWarning[] Warnings => _warnings;

    /// <summary>Reports a warning, unless one with this place and reason has been reported.</summary>
    public void Add(ProgramSpan? span, string reason, string? hint = null)
    {
        if (!IsNews(span, reason))
            return;
        CallerWatch.RequireTurn();
        lock (_gate)
        {
            if (!IsNews(span, reason))
                return;
            var warning = new ProgramWarning(span, reason, hint);
            _warnings = [.. _warnings, warning];
            _report?.Invoke(warning);
        }
    }

    public void Dispose() => Opened.Value = _outer;

    private bool IsNews(ProgramSpan? span, string reason)
    {
        var warnings = _warnings;
        foreach (var warning in warnings)
        {
            if (warning.Span == span && warning.Reason == reason)
                return false;
        }
        return warnings.Length < MostWarnings;
    }
}
