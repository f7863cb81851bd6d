using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// One of the caller's objects seen as a container, for the length of one call. A child is converted when a path first
/// reaches it. Edits are only noted in the view: the object is not touched until <see cref="Commit"/>.
/// </summary>
internal abstract class ObjectView : LiveContainer
{
    // A path may go round a cycle a few times on purpose. A walk that is still going round at this depth will not end.
    private const int DepthOfNoReturn = 64;

    private readonly ObjectView? _parent;
    private readonly ObjectView _root;
    private readonly PathPart _part;
    private readonly int _depth;
    private MemberLookups? _lookups;

    private protected ObjectView(object instance, Contract contract, ObjectView? parent, PathPart part)
        : base(isObject: contract.Kind != ContractKind.List)
    {
        Instance = instance;
        Contract = contract;
        _parent = parent;
        _root = parent?._root ?? this;
        _part = part;
        _depth = parent is null ? 0 : parent._depth + 1;
    }

    public object Instance { get; }

    public Contract Contract { get; }

    /// <summary>Whether an edit is noted here or anywhere below.</summary>
    public bool IsEdited { get; private set; }

    /// <summary>Where all the views of one root note the names that they are asked for, or null.</summary>
    public MemberLookups? Lookups
    {
        get => _root._lookups;
        set => _root._lookups = value;
    }

    /// <summary>The way here from the root.</summary>
    public IEnumerable<PathPart> Parts => _parent is null ? [] : _parent.Parts.Append(_part);

    public static ObjectView? In(Value value) => value.IsContainer ? value.Container as ObjectView : null;

    /// <summary>
    /// Converts what was noted, and gives the instance, with its writes queued in the edit, or a changed copy of it.
    /// </summary>
    /// <param name="edit">The edit that this is part of.</param>
    /// <param name="isNew">Whether the edit itself made the instance, so it can be written at once.</param>
    public abstract object Commit(ObjectEdit edit, bool isNew = false);

    private protected void MarkEdited()
    {
        for (var view = this; view is { IsEdited: false }; view = view._parent)
            view.IsEdited = true;
    }

    /// <summary>What an entry holds now.</summary>
    private protected Value Show(Entry entry, Contract contract, PathPart part)
    {
        if (!entry.Put.IsMissing)
            return entry.Put;
        if (!entry.Seen.IsMissing)
            return entry.Seen;
        if (_depth >= DepthOfNoReturn)
            CheckDepth();
        try
        {
            entry.Seen = contract.View(entry.Original, this, part);
        }
        catch (ReshapeDataException error)
        {
            entry.Seen = new Value(new Unreadable(error));
        }

        return entry.Seen;
    }

    /// <summary>The copy for a caller's function, which finds members in any case.</summary>
    private protected override Value Copy() => new CallbackCopier().Copy(this);

    public virtual Member? MemberAt(int slot) => null;

    /// <summary>The declared contract of a child. It is null for extension data and for the name of a type.</summary>
    public abstract Contract? ContractAt(int slot);

    /// <summary>The entry of a child, if it has a contract.</summary>
    public abstract Entry? EntryIn(int slot);

    private protected override Value[] LoadItems()
    {
        var items = new Value[Count];
        for (var slot = 0; slot < items.Length; slot++)
            items[slot] = LoadChild(slot);
        return items;
    }

    private protected override KeyLayout LoadLayout() => LayoutCache.Of([.. Enumerable.Range(0, Count).Select(KeyAt)]);

    private protected override int LoadSlot(string key, ref SlotCache cache) => LoadSlot(key);

    private void CheckDepth()
    {
        for (var view = _parent; view is not null; view = view._parent)
        {
            if (view.Instance == Instance)
                throw Cycle();
        }

        if (_depth >= Limits.Current.MaxDepth)
            throw new ReshapeDataException($"the data {Limits.Current.DepthText}");
    }

    public static ReshapeDataException Cycle() =>
        new("the data holds itself, and JSON cannot hold a cycle")
        {
            Hint = "name the members that you want, or mark the one that leads back with [JsonIgnore]",
        };
}
