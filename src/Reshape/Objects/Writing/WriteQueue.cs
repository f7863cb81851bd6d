namespace Reshape.Objects;

/// <summary>The writes of one edit. They run together, and if one throws, those before it are undone.</summary>
internal sealed class WriteQueue
{
    private readonly List<QueuedWrite> _writes = [];
    private List<Action>? _lastUndos;
    private List<ObjectView>? _watched;
    private bool _needsSorting;

    /// <summary>Keeps a write until all is checked. One to an object that the edit made need not wait.</summary>
    public void Add(QueuedWrite write, bool isNew = false)
    {
        if (isNew)
        {
            ObjectEdit.Attempt(write.Write, []);
            return;
        }

        _needsSorting |= write.View.Timeline.HasSetters || !write.CanUndo;
        _writes.Add(write);
    }

    public void Expect(Expectation expectation, int turn, WriteKind kind)
    {
        Add(new QueuedAction(expectation.View, expectation.Part, turn, () => expectation.Enforce(kind)));
        AddLastUndo(expectation.PutBack);
    }

    /// <summary>Keeps a step for a failure. Such steps run after all the writes are undone, the latest first.</summary>
    public void AddLastUndo(Action undo)
    {
        _lastUndos ??= [];
        _lastUndos.Add(undo);
    }

    /// <summary>
    /// Notes an object whose setters have code of their own, and so may change more than their members.
    /// </summary>
    public void Watch(ObjectView view)
    {
        _watched ??= [];
        _watched.Add(view);
    }

    public void Run()
    {
        // If there is only one write, none comes after it to fail.
        if (_watched is not null && _writes.Count > 1)
            PrepareToTakeBack(_watched);
        var writes = _needsSorting ? [.. _writes.OrderBy(RankOf)] : _writes;
        var started = 0;
        try
        {
            while (started < writes.Count)
                Run(writes[started++]);
        }
        catch (Exception failure)
        {
            Undo(writes[..started], failure);
            throw;
        }
    }

    // A write-only member cannot be put back, so it comes last.
    private static int RankOf(QueuedWrite write) => write.CanUndo ? write.Turn : int.MaxValue;

    private static void Run(QueuedWrite write)
    {
        try
        {
            write.Write();
        }
        catch (Exception error) when (error is ReshapeDataException or ArgumentException)
        {
            var place = write.Part is { } last ? write.View.Parts.Append(last) : write.View.Parts;
            throw ObjectEdit.Refusal(error, place);
        }
    }

    private void PrepareToTakeBack(List<ObjectView> views)
    {
        List<Contents> all = [];
        foreach (var view in views)
        {
            all.Add(new(view.Instance, view.Contract));
            all.AddRange(SharedChildren.Of(view.Instance, view.Instance, view.Contract));
        }

        _lastUndos ??= [];
        _lastUndos.Insert(0, () =>
        {
            foreach (var contents in all.Where(static contents => contents.CanRestore && !contents.AreUnchanged))
                contents.Restore();
        });
    }

    private void Undo(List<QueuedWrite> started, Exception failure)
    {
        List<Action> undos = [.. _lastUndos ?? [], .. started.Select(write => (Action)write.Undo)];
        List<Exception> failures = [failure];
        for (var i = undos.Count - 1; i >= 0; i--)
        {
            try
            {
                undos[i]();
            }
            catch (Exception error)
            {
                failures.Add(error);
            }
        }

        if (failures.Count > 1)
            throw new AggregateException("An edit failed, and a setter refused to take its old value back.", failures);
    }
}
