using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Tells the containers that an edit made on its way to a value from those that the caller gave. One of the first kind
/// names only what changes. So setting <c>db.pool.max</c> where <c>db</c> is null keeps the <c>Min</c> that a new
/// <c>db</c> has in its pool.
/// </summary>
/// <param name="isParent">Says whether a container that stands in a new parent is a new parent too.</param>
internal sealed class NewParents(Func<Value, bool> isParent)
{
    /// <summary>
    /// Stands in a new dictionary for a key that a merge patch removes, since an initializer may add it.
    /// </summary>
    public static readonly Value Removal = Container.ObjectOf(GivenObject.UnlikeAnyData, [Value.Null]);

    /// <summary>Those of a merge: every object that is not in an array.</summary>
    public static NewParents OfMerge { get; } = new(static value => value.IsObject);

    /// <summary>Those of a set: everything around the value that is set.</summary>
    public static NewParents Around(Value given) => new(value => !value.HasSameBits(given));

    public bool Include(Value value) =>
        value.IsContainer
        && value.Container is not (GivenObject or LiveContainer)
        && CarriedObject.In(value) is null
        && isParent(value);

    /// <summary>Gives what an initializer made, with what a new parent names written over it.</summary>
    public Value Overlay(Value initial, Value wanted)
    {
        if (wanted.HasSameBits(Removal))
            return Value.Missing;
        if (!Include(wanted) || ObjectView.In(initial) is not { } view || initial.Form != wanted.Form)
            return wanted;
        StackGuard.Check();
        var changes = new ChildChanges(initial);

        // In an array, the items before the last are padding.
        for (var i = wanted.IsObject ? 0 : wanted.Count - 1; i < wanted.Count; i++)
        {
            var slot = wanted.IsObject ? Slot.OfKey(view, wanted.Container.KeyAt(i)) : new(i);
            var before = slot.Read(view);
            var after = Overlay(before, wanted.Container.Child(i));
            if (!after.HasSameBits(before))
                changes.Put(slot, after);
        }

        return changes.Apply();
    }
}
