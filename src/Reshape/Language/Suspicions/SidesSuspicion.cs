using Reshape.Execution;

namespace Reshape.Language;

/// <summary>A suspicion about an operator, which the values on its two sides decide.</summary>
internal abstract class SidesSuspicion : Suspicion
{
    public void Look(Value left, Value right)
    {
        if (Watchers > 0)
            LookCloser(left, right);
    }

    /// <summary>Gets each pair in which neither side is null or missing, until it clears itself.</summary>
    protected abstract void Weigh(WarningLog log, Value left, Value right);

    private void LookCloser(Value left, Value right)
    {
        if (!left.IsNullOrMissing && !right.IsNullOrMissing && WarningLog.Current is { } log)
            Weigh(log, left, right);
    }
}
