namespace Reshape.Objects;

/// <summary>
/// The order of one edit's writes, over all its views. A setter with code of its own may change any object, as when a
/// new country clears the city of an address. So once there is one, the writes run in the order that they were asked
/// for, and what the edit reads or leaves as it is gets checked in its turn.
/// </summary>
internal sealed class Timeline
{
    private List<Action<WriteQueue>>? _deferred;
    private int _turn;

    /// <summary>The turn of the latest write that calls a setter with code of its own, or 0.</summary>
    public int LastSetter { get; private set; }

    public bool HasSetters => LastSetter > 0;

    public int NextTurn() => ++_turn;

    /// <summary>Notes that the latest turn calls a setter with code of its own.</summary>
    public void NoteSetter() => LastSetter = _turn;

    /// <summary>Gives an expectation the next turn, and returns that.</summary>
    public int Expect(Expectation expectation, WriteKind kind)
    {
        var turn = NextTurn();
        Defer(queue => queue.Expect(expectation, turn, kind));
        return turn;
    }

    /// <summary>
    /// Notes a read of what the edit itself has written, and returns its turn. The read is wrong if a setter that comes
    /// between the two changes that. With no such setter, it returns 0.
    /// </summary>
    /// <param name="view">The view that was written.</param>
    /// <param name="slot">The slot of the child, or null for a whole list.</param>
    /// <param name="written">The turn of the write.</param>
    /// <param name="get">Gives that child or list as it is when this is called.</param>
    public int ExpectWritten(ObjectView view, int? slot, int written, Func<object?> get)
    {
        if (LastSetter <= written)
            return 0;
        var key = slot is null ? (PathPart?)null : view.KeyAt(slot.Value);
        var contract = slot is null ? null : view.ContractAt(slot.Value);
        var read = NextTurn();
        (object? Child, Contents? Contents) before = default;
        Defer(queue =>
        {
            queue.Add(new QueuedAction(view, key, written, Remember));
            queue.Expect(new(view, key, Holds, Restore: null), read, WriteKind.Check);
        });
        return read;

        void Remember()
        {
            var child = get();
            before = ObjectEdit.AreSame(child, get()) ? (child, new(child, contract)) : default;
        }

        bool Holds() =>
            before.Contents is null || (ObjectEdit.AreSame(before.Child, get()) && before.Contents.AreUnchanged);
    }

    /// <summary>Queues the checks. This comes after the writes are queued, so in one turn a write is first.</summary>
    public void QueueExpected(WriteQueue queue) => _deferred?.ForEach(add => add(queue));

    private void Defer(Action<WriteQueue> add)
    {
        _deferred ??= [];
        _deferred.Add(add);
    }
}
