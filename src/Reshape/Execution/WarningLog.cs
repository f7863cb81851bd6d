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

    // It is filled before any other thread starts. Evidence changes only in the order of the records.
    private readonly Dictionary<Suspicion, Evidence> _evidence = [];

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

    /// <summary>The columns of the table that is being read, if the input is one.</summary>
    public KeyLayout? Columns { get; set; }

    /// <summary>Whether the result replaces its input, which makes a grave warning an error.</summary>
    public bool IsInPlace { get; set; }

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

    public void Watch(Suspicion suspicion)
    {
        if (_evidence.TryAdd(suspicion, new Evidence()))
            suspicion.AddWatchers(1);
    }

    /// <summary>Notes that the data has shown a place to be right.</summary>
    public void Clear(Suspicion suspicion)
    {
        if (Open(suspicion) is not { } evidence)
            return;
        CallerWatch.RequireTurn();
        Close(suspicion, evidence);
    }

    /// <summary>Notes what is to be reported at the end, unless the place is cleared by then.</summary>
    public void Charge(Suspicion suspicion, ProgramWarning warning)
    {
        if (Open(suspicion) is not { } evidence)
            return;
        CallerWatch.RequireTurn();
        evidence.Charge = warning;
    }

    public bool IsUncharged(Suspicion suspicion) => Open(suspicion) is { Charge: null };

    public bool HasGraveCharge(Suspicion suspicion) => Open(suspicion) is { Charge.IsGrave: true };

    /// <summary>Reports the charges that stand. It is called once all the data has been seen.</summary>
    /// <exception cref="ReshapeDataException">One is grave, and the result would replace its input.</exception>
    public void Settle()
    {
        foreach (var evidence in _evidence.Values)
        {
            if (evidence is not { IsClosed: false, Charge: var (span, reason, hint) })
                continue;
            if (IsInPlace && evidence.Charge.IsGrave)
                throw new ReshapeDataException(reason) { Span = span, Hint = hint };
            Add(span, reason, hint);
        }
    }

    public void Dispose()
    {
        Opened.Value = _outer;
        foreach (var (suspicion, evidence) in _evidence)
            Close(suspicion, evidence);
    }

    private Evidence? Open(Suspicion suspicion) =>
        _evidence.TryGetValue(suspicion, out var evidence) && !evidence.IsClosed ? evidence : null;

    private void Close(Suspicion suspicion, Evidence evidence)
    {
        lock (_gate)
        {
            if (!evidence.IsClosed)
                suspicion.AddWatchers(-1);
            evidence.IsClosed = true;
        }
    }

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

    /// <summary>What this run has seen of one <see cref="Suspicion"/>.</summary>
    private sealed class Evidence
    {
        public bool IsClosed { get; set; }

        public ProgramWarning? Charge { get; set; }
    }
}
