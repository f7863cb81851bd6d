using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Builds an edited copy of an array or object. Writing the child that is already there is no change, so an edit that
/// changes nothing gives back the original.
/// </summary>
internal struct ContainerEdit(Value original)
{
    private ChildChanges _changes = new(original);
    private int _appended;

    /// <summary>Replaces the child in a slot of the original, or removes it if the value is missing.</summary>
    public void Replace(int slot, Value value)
    {
        if (!original.Container.Child(slot).IsSameAs(value))
            _changes.Put(new(slot), value);
    }

    /// <summary>Adds a new key to an object, or an item to an array if the key is null. Missing adds nothing.</summary>
    public void Append(string? key, Value value)
    {
        if (value.IsMissing)
            return;
        if (key is null)
        {
            _changes.Put(new(original.Count + _appended), value);
            _appended++;
        }
        else
        {
            _changes.Put(new(-1, key), value);
        }
    }

    /// <summary>Replaces the child in a slot, or appends it if the slot is -1.</summary>
    public void Put(int slot, string? key, Value value)
    {
        if (slot < 0)
            Append(key, value);
        else
            Replace(slot, value);
    }

    public Value Build() => _changes.Apply();
}
