namespace Reshape.Objects;

/// <summary>A new value for one member, converted and checked.</summary>
internal readonly record struct MemberWrite(Member Member, object? Before, object? After, int Turn = 0)
{
    public void Apply(object owner) => Member.Set!(owner, After);

    /// <summary>A setter that refused the new value is not called again.</summary>
    public void Undo(object owner)
    {
        if (!ObjectEdit.AreSame(Member.Get!(owner), Before))
            Member.Set!(owner, Before);
    }
}
