using System.Dynamic;

namespace Reshape.Objects;

/// <summary>A view of a list or a dictionary.</summary>
internal abstract class CollectionView(object instance, Contract contract, ObjectView? parent, PathPart part)
    : ObjectView(instance, contract, parent, part)
{
    /// <summary>Takes the children of another container in place of its own, if that is of the same kind.</summary>
    /// <param name="contents">The other container.</param>
    /// <param name="turn">When the edit asked for this, if that was earlier.</param>
    public bool TryRefill(Value contents, int? turn = null)
    {
        contents = GivenObject.Open(contents);
        if (!contents.IsContainer || contents.IsObject != IsObject)
            return false;
        var children = contents.Container.Items;
        var keys = contents.Keys;
        if (Count > 0)
            Remove([.. Enumerable.Range(0, Count)]);
        for (var i = 0; i < children.Length; i++)
            Append(IsObject ? keys[i] : null, children[i]);
        NoteRefilled(turn ?? Timeline.NextTurn());
        return true;
    }

    /// <summary>Notes that the edit relies on there being no other children than those that it shows.</summary>
    public void NoteAllRead()
    {
        if (Timeline.HasSetters && !IsEdited)
            Timeline.Expect(Expectation.OfItems(this, Instance), WriteKind.Check);
    }

    public override Contract ContractAt(int slot) => Contract.Item;

    /// <summary>Notes that all its contents are written in one turn, whatever it holds by then.</summary>
    private protected abstract void NoteRefilled(int turn);

    /// <summary>
    /// Whether the instance may be changed. It is the declared type that counts, so a list behind
    /// <see cref="IReadOnlyList{T}"/> is not.
    /// </summary>
    private protected bool MayEdit(ObjectEdit edit, bool isNew) =>
        (isNew || !edit.Copies(this)) && ListKinds.IsEditable(Contract.Type);

    public object? Resolve(ObjectEdit edit, Entry entry, PathPart part)
    {
        try
        {
            return edit.Resolve(entry, Contract.Item, inExpando: Instance is ExpandoObject);
        }
        catch (ReshapeDataException error) when (error.Under(part).PassOn())
        {
            throw;
        }
    }
}
