namespace Reshape.Values;

/// <summary>
/// A view of a container in a mutable tree, so that paths can walk and change that tree in place.
/// A view never reaches a caller's code: <see cref="Snapshot"/> copies it first.
/// </summary>
internal abstract class LiveContainer(bool isObject) : Container(isObject, height: 1, jsonSize: 2)
{
    public static Value Snapshot(Value value) =>
        value.IsContainer && value.Container is LiveContainer live ? live.Copy() : value;

    public abstract void Replace(int slot, Value value);

    /// <summary>Adds a key to an object, or an item to an array if the key is null.</summary>
    public abstract void Append(string? key, Value value);

    public abstract void Remove(HashSet<int> slots);

    /// <summary>Says that its children are about to be tested by a filter with this text.</summary>
    public virtual void StartFilter(string text) { }

    public virtual void EndFilter() { }

    /// <summary>What an item, of this array or of one that is merged into it, has at the key that pairs them.</summary>
    public virtual Value IdentityOf(Value item, string key) => item[key];

    private protected abstract Value Copy();
}
