using System.Collections.Immutable;
using Reshape.Values;

namespace Reshape.Changes;

/// <summary>
/// A value under a long run of edits at concrete places. A container is copied once, when it is first opened, rather than once for each edit.
/// The value that it starts from never changes, so a run that fails leaves nothing behind.
/// </summary>
internal sealed class WorkingCopy(Value original)
{
    // A list shifts its items at each insertion and removal. After this many, a balanced tree takes over, so that a long run is not quadratic.
    private const int MostShifts = 256;

    private Dictionary<string, WorkingCopy>? _entries;
    private List<string>? _newKeys;
    private IList<Item>? _items;
    private int _shifts;

    /// <summary>The value before any edit inside it, which tells its kind.</summary>
    public Value Original => original;

    public int ItemCount => _items?.Count ?? original.Count;

    /// <summary>Whether it is to be dropped from its container if it ends up empty.</summary>
    public bool VanishesIfEmpty { get; set; }

    private IList<Item> Items => _items ??= new List<Item>(original.Select(static item => new Item(item, null)));

    /// <summary>The child of an object, or null if there is none.</summary>
    public WorkingCopy? Child(string key)
    {
        if (_entries?.GetValueOrDefault(key) is not { } child)
        {
            if (original[key] is not { IsMissing: false } value)
                return null;
            (_entries ??= [])[key] = child = new(value);
        }

        return child.Original.IsMissing ? null : child;
    }

    /// <summary>The item of an array, or null if there is none.</summary>
    public WorkingCopy? Child(int index)
    {
        if (index >= ItemCount)
            return null;
        if (Items[index].Copy is not { } child)
            Items[index] = new(default, child = new(Items[index].Value));
        return child.Original.IsMissing ? null : child;
    }

    /// <summary>Sets a key of an object. A child that is missing removes it.</summary>
    public void Set(string key, WorkingCopy child)
    {
        if (!(_entries ??= []).ContainsKey(key) && original[key].IsMissing)
            (_newKeys ??= []).Add(key);
        _entries[key] = child;
    }

    /// <summary>Sets an item of an array, after padding with null. A child that is missing removes the item at the end of the run, so that later ones keep their indexes until then.</summary>
    public void Set(int index, WorkingCopy child)
    {
        while (Items.Count <= index)
            Items.Add(new(Value.Null, null));
        Items[index] = new(default, child);
    }

    public void Insert(int index, WorkingCopy child) => ReadyToShift().Insert(index, new(default, child));

    public void RemoveAt(int index) => ReadyToShift().RemoveAt(index);

    /// <summary>The value as it stands. It is the original if nothing has really changed.</summary>
    public Value Build()
    {
        if (_items is null && _entries is null)
            return original;
        StackGuard.Check();
        var result = _items is not null ? BuildArray(_items) : BuildObject(_entries!);
        return VanishesIfEmpty && result.Count == 0 ? default : result;
    }

    private Value BuildArray(IList<Item> items)
    {
        Value[] kept = [.. items.Select(static item => item.Copy?.Build() ?? item.Value).Where(static item => !item.IsMissing)];
        // Only a list of records that was past the size limit already may stay past it.
        return Sharing.Reuse(original, original.Weight > Limits.Current.MaxDocumentBytes ? Container.ListOf(kept) : Container.ArrayOf(kept));
    }

    private Value BuildObject(Dictionary<string, WorkingCopy> entries)
    {
        var result = new ContainerEdit(original);
        foreach (var (key, child) in entries)
        {
            if (original.Container.Find(key) is >= 0 and var slot)
                result.Replace(slot, child.Build());
        }

        foreach (var key in _newKeys ?? [])
            result.Append(key, entries[key].Build());
        return result.Build();
    }

    private IList<Item> ReadyToShift()
    {
        if (++_shifts == MostShifts)
            _items = ImmutableList.CreateRange(Items).ToBuilder();
        return Items;
    }

    private readonly record struct Item(Value Value, WorkingCopy? Copy);
}
