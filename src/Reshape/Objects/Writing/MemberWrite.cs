namespace Reshape.Objects;

/// <summary>A new value for one member, converted and checked.</summary>
internal readonly record struct MemberWrite(
    Member Member,
    object? Before,
    object? After,
    int Turn = 0,
    WriteKind Kind = WriteKind.Change
)
{
    public bool NeedsConstructor => Kind == WriteKind.Change && Member.Set is null;

    /// <summary>The error for a read that would not see an earlier write.</summary>
    public static ReshapeDataException Stale() =>
        new("this depends on an earlier write of the same edit, whose setter runs only at the end")
        {
            Hint = "make two edits",
        };

    public void Apply(object owner)
    {
        if (Kind != WriteKind.Change && IsAsBefore(owner))
            return;
        if (Kind == WriteKind.Check)
            throw Stale();
        Member.Set!(owner, After);
    }

    /// <summary>A setter that refused the new value is not called again.</summary>
    public void Undo(object owner)
    {
        if (Member.IsSettable && !IsAsBefore(owner))
            Member.Set!(owner, Before);
    }

    private bool IsAsBefore(object owner) => ObjectEdit.AreSame(Member.Get!(owner), Before);
}
