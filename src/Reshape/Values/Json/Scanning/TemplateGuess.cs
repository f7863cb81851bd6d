namespace Reshape.Values.Json;

/// <summary>
/// Decides which <see cref="RecordTemplate"/> to try on the next record. A template that often misses is dropped. Each
/// time that happens, the wait before learning another is doubled, so mixed records lose almost nothing.
/// </summary>
internal sealed class TemplateGuess
{
    private const int FirstCredit = 2;
    private const int MostCredit = 32;
    private const int CostOfMiss = 2;
    private const int LongestWait = 1024;

    private int _credit;
    private int _wait = 1;
    private int _recordsUntilLearning = Shortcuts.AreOn ? 1 : int.MaxValue;

    public RecordTemplate? Template { get; private set; }

    public void NoteHits(int count)
    {
        _credit += count;
        if (_credit <= MostCredit)
            return;
        _credit = MostCredit;
        _wait = 1;
    }

    /// <summary>Notes a record that had to be scanned without a template.</summary>
    public void NoteMiss(Value record)
    {
        if (Template is not null)
        {
            _credit -= CostOfMiss;
            if (_credit < 0)
                Drop();
        }
        else if (--_recordsUntilLearning < 0)
        {
            Template = RecordTemplate.Of(record);
            _credit = FirstCredit;
            if (Template is null)
                Drop();
        }
    }

    private void Drop()
    {
        Template = null;
        _recordsUntilLearning = _wait;
        _wait = Math.Min(2 * _wait, LongestWait);
    }
}
