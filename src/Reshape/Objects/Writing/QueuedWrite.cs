namespace Reshape.Objects;

/// <summary>A write to one of the caller's objects, which waits until the whole edit has been checked.</summary>
/// <param name="view">The view of the object.</param>
/// <param name="turn">Its place in the edit's <see cref="Timeline"/>.</param>
internal abstract class QueuedWrite(ObjectView view, int turn)
{
    public ObjectView View => view;

    public int Turn => view.Postponed(turn);

    /// <summary>The member or slot that it writes, if it is only one.</summary>
    public abstract PathPart? Part { get; }

    public virtual bool CanUndo => true;

    public abstract void Write();

    public abstract void Undo();
}

/// <summary>A call of a setter.</summary>
internal sealed class QueuedMember(ObjectView view, MemberWrite write) : QueuedWrite(view, write.Turn)
{
    public override PathPart? Part => write.Member.Name;

    public override bool CanUndo => write.Member.Get is not null;

    public override void Write() => write.Apply(View.Instance);

    public override void Undo()
    {
        if (CanUndo)
            write.Undo(View.Instance);
    }
}

/// <summary>Any other write or check.</summary>
internal sealed class QueuedAction(ObjectView view, PathPart? part, int turn, Action write, Action? undo = null)
    : QueuedWrite(view, turn)
{
    public override PathPart? Part => part;

    public override void Write() => write();

    public override void Undo() => undo?.Invoke();
}
