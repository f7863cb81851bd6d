using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>How a table came to be, which decides what may still be added to it.</summary>
internal enum TableOrigin : byte
{
    /// <summary>Only the headers of tables inside it have named it.</summary>
    Implied,
    Header,
    DottedKey,

    /// <summary>It is the latest table of a <c>[[list]]</c>.</summary>
    ListHeader,
}

/// <summary>
/// A table that is being read. Any later header may add to it, so a table with others inside is held like this until
/// the end, and the fields are kept few.
/// </summary>
/// <param name="origin">How it came to be.</param>
/// <param name="depth">Its level, where that of the root is 1.</param>
internal sealed class TomlTableBuilder(TableOrigin origin, int depth)
{
    private const int MostWithoutIndex = 16;

    // Stands beside the value of a table that has been built early, and that a header may yet add to.
    private static readonly TomlTableBuilder BuiltEarly = new(TableOrigin.Header, depth: 0);

    // A member has a value or a table.
    private (string Key, Value Value, TomlTableBuilder? Table)[] _members = [];
    private int _count;
    private Dictionary<string, int>? _slots;

    // The tables before this one in its list. Nothing can be added to them any more.
    private List<Value>? _earlierItems;

    public TableOrigin Origin { get; set; } = origin;

    public int Depth => depth;

    private bool HasTables { get; set; }

    /// <summary>Says whether the key is there, and gives its table if it has one that can still grow.</summary>
    public bool TryFind(string key, out TomlTableBuilder? table)
    {
        var slot = SlotOf(key);
        if (slot >= 0 && _members[slot].Table == BuiltEarly)
            _members[slot] = (key, default, Reopen(_members[slot].Value));
        table = slot < 0 ? null : _members[slot].Table;
        return slot >= 0;
    }

    /// <summary>
    /// Builds the table at a key, whose statements have all been read, if it has no tables inside. Few such tables are
    /// added to later, and the value takes far less memory.
    /// </summary>
    public void BuildChild(string key, TomlSource origins)
    {
        ref var member = ref _members[SlotOf(key)];
        if (member.Table is { Origin: TableOrigin.Header, HasTables: false } table)
            member = (member.Key, table.Build(origins), BuiltEarly);
    }

    /// <summary>Adds a key that is not there yet, with a value or else a table.</summary>
    public void Add(string key, Value value, TomlTableBuilder? table = null)
    {
        if (_count == _members.Length)
            Array.Resize(ref _members, _count + Math.Max(1, _count / 2));
        _slots?.Add(key, _count);
        _members[_count] = (key, value, table);
        HasTables |= table is not null;
        _count++;
    }

    /// <summary>Finishes the latest table of a list, and starts the next.</summary>
    public void StartItem(TomlSource origins)
    {
        _earlierItems ??= [];
        _earlierItems.Add(BuildTable(origins));
        _count = 0;
        _slots = null;
    }

    /// <summary>The table, or the whole list that it ends.</summary>
    public Value Build(TomlSource origins) =>
        Origin == TableOrigin.ListHeader
            ? origins.Add(Container.ArrayOf([.. _earlierItems ?? [], BuildTable(origins)]))
            : BuildTable(origins);

    private Value BuildTable(TomlSource origins)
    {
        StackGuard.Check();
        var keys = new string[_count];
        var values = new Value[_count];
        for (var i = 0; i < _count; i++)
        {
            var (key, value, table) = _members[i];
            keys[i] = key;
            values[i] = value.IsMissing ? table!.Build(origins) : value;
        }

        return origins.Add(Container.ObjectOf(LayoutCache.Of(keys, _slots), values));
    }

    private TomlTableBuilder Reopen(Value child)
    {
        var table = new TomlTableBuilder(TableOrigin.Header, depth + 1);
        foreach (var (key, value) in child.Entries)
            table.Add(key, value);
        return table;
    }

    private int SlotOf(string key)
    {
        if (_slots is null && _count > MostWithoutIndex)
            _slots = Enumerable.Range(0, _count).ToDictionary(slot => _members[slot].Key);
        if (_slots is not null)
            return _slots.GetValueOrDefault(key, -1);
        for (var i = 0; i < _count; i++)
        {
            if (_members[i].Key == key)
                return i;
        }

        return -1;
    }
}
