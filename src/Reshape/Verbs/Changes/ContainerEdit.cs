using Reshape.Paths;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Gives <see cref="ChildChanges"/> only the children that really change, and numbers the items that are appended.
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
        if (!value.IsMissing)
            _changes.Put(key is null ? new(original.Count + _appended++) : new(-1, key), value);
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
