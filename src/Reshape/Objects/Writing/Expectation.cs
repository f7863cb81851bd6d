namespace Reshape.Objects;

/// <summary>Something that an edit relies on, and that a setter may change before its turn comes.</summary>
/// <param name="View">The view of the object.</param>
/// <param name="Part">The member or key, or null for all that a collection has.</param>
/// <param name="Holds">Says whether it is still as expected.</param>
/// <param name="Restore">Makes it so again. It is null if nothing can.</param>
internal sealed record Expectation(ObjectView View, PathPart? Part, Func<bool> Holds, Action? Restore)
{
    public static Expectation OfMember(ObjectView view, object owner, Member member, object? value)
    {
        Action? restore = member.IsSettable ? () => member.Set!(owner, value) : null;
        return new(view, member.Name, () => ObjectEdit.AreSame(member.Get!(owner), value), restore);
    }

    public static Expectation OfKey(ObjectView view, object dictionary, object key, object? value)
    {
        var isReadOnly = DictionaryKinds.IsReadOnly(dictionary);
        Action? restore = isReadOnly ? null : () => DictionaryKinds.Set(dictionary, key, value);
        return new(view, view.Contract.Keys.Print(key), Holds, restore);

        bool Holds() => DictionaryKinds.TryGet(dictionary, key, out var held) && ObjectEdit.AreSame(held, value);
    }

    /// <summary>That a list or dictionary goes on having what it has now.</summary>
    public static Expectation OfItems(ObjectView view, object list)
    {
        var contents = new Contents(list, contract: null);
        return new(view, null, () => contents.AreUnchanged, contents.CanRestore ? contents.Restore : null);
    }

    public void Enforce(WriteKind kind)
    {
        if (Holds())
            return;
        if (kind == WriteKind.Check || Restore is null)
            throw MemberWrite.Stale();
        Restore();
    }

    public void PutBack()
    {
        if (Restore is not null && !Holds())
            Restore();
    }
}
