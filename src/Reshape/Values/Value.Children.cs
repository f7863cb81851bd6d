using System.Collections;

namespace Reshape;

public readonly partial struct Value : IEnumerable<Value>
{
    /// <summary>The number of items in an array or of keys in an object, and 0 for any other kind.</summary>
    public int Count => IsContainer ? Container.Count : 0;

    /// <summary>The keys of an object in order, and none for any other kind.</summary>
    public IReadOnlyList<string> Keys => IsObject ? Container.Layout.Keys.AsReadOnly() : [];

    /// <summary>The keys and values of an object in order, and none for any other kind.</summary>
    public IEnumerable<KeyValuePair<string, Value>> Entries =>
        IsObject ? Container.Layout.Keys.Zip(Container.Items, KeyValuePair.Create) : [];

    /// <summary>
    /// The value of one literal key of an object. It is missing if there is no such key or this is not an object.
    /// </summary>
    public Value this[string key]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(key);
            if (!IsObject)
                return default;
            var slot = Container.Find(key);
            return slot >= 0 ? Container.Child(slot) : default;
        }
    }

    /// <summary>
    /// An item of an array, counted from the end if the index is negative. It is missing if there is no such item or
    /// this is not an array.
    /// </summary>
    public Value this[int index]
    {
        get
        {
            var count = IsArray ? Container.Count : 0;
            var slot = index < 0 ? index + count : index;
            // A negative slot is huge as an unsigned number, so one comparison checks both ends.
            return (uint)slot < (uint)count ? Container.Child(slot) : default;
        }
    }

    /// <summary>Goes through the items of an array or the values of an object. Any other kind has none.</summary>
    public IEnumerator<Value> GetEnumerator() =>
        ((IEnumerable<Value>)(IsContainer ? Container.Items : [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
