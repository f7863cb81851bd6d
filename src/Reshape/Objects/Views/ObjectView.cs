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
    private readonly PathPart _part;
    private readonly int _depth;

    // No write here or below comes before this turn.
    private int _earliestTurn;

    private protected ObjectView(object instance, Contract contract, ObjectView? parent, PathPart part)
        : base(isObject: contract.Kind != ContractKind.List)
    {
        Instance = instance;
        Contract = contract;
        _parent = parent;
        Tree = parent?.Tree ?? new();
        _part = part;
        _depth = parent is null ? 0 : parent._depth + 1;
    }

    public object Instance { get; }

    public Contract Contract { get; }

    /// <summary>Whether an edit is noted here or anywhere below.</summary>
    public bool IsEdited => LastTurn > 0;

    /// <summary>Whether a JSON Patch has looked into it.</summary>
    public bool IsVisited { get; set; }

    public ViewTree Tree { get; }

    public Timeline Timeline => Tree.Timeline;

    /// <summary>In a new tree, whether a changed copy can take the place of the instance.</summary>
    public bool IsReplaceable =>
        _parent switch
        {
            null => Tree.InitialOf is { IsWritable: true },
            MemberView owner => owner.MemberNamed(_part.Key!) is { IsWritable: true },
            _ => true,
        };

    /// <summary>The way here from the root.</summary>
    public IEnumerable<PathPart> Parts => _parent is null ? [] : _parent.Parts.Append(_part);

    /// <summary>The turn of the latest edit here or anywhere below, or 0.</summary>
    private protected int LastTurn { get; private set; }

    public static ObjectView? In(Value value) => value.IsContainer ? value.Container as ObjectView : null;

    /// <summary>
    /// Converts what was noted, and gives the instance, with its writes queued in the edit, or a changed copy of it.
    /// </summary>
    /// <param name="edit">The edit that this is part of.</param>
    /// <param name="isNew">Whether the edit itself made the instance, so it can be written at once.</param>
    public abstract object Commit(ObjectEdit edit, bool isNew = false);

    /// <summary>Notes that the edit relies on the child in a slot. It matters only after a setter.</summary>
    public abstract void NoteRead(int slot);

    /// <summary>Notes that the edit gives it all that it shows, however deep.</summary>
    public virtual void NoteAllKept()
    {
        StackGuard.Check();
        for (var slot = 0; slot < Count; slot++)
            NoteKeptDeeply(slot);
    }

    /// <summary>Notes that the edit gives a slot the child that it shows, with all that is inside.</summary>
    public void NoteKeptDeeply(int slot)
    {
        NoteKept(slot);
        In(Child(slot))?.NoteAllKept();
    }

    /// <summary>
    /// A view of the same instance by the contract of its subclass, which takes the place of this one in its parent.
    /// </summary>
    public ObjectView Widen(Contract own)
    {
        var slot = _part.Key is { } key ? _parent!.Find(key) : (int)_part.Index;
        var wider = own.View(Instance, _parent, _part);
        _parent!.EntryIn(slot)!.Seen = wider;
        return In(wider)!;
    }

    /// <summary>Moves the writes that are noted here and below to the next turn.</summary>
    public void Postpone() => _earliestTurn = Timeline.NextTurn();

    /// <summary>When a write that was noted here in some turn is to run.</summary>
    public int Postponed(int turn)
    {
        for (var view = this; view is not null; view = view._parent)
            turn = Math.Max(turn, view._earliestTurn);
        return turn;
    }

    /// <summary>Notes that the edit gives a slot the child that it shows. It matters only after a setter.</summary>
    private protected abstract void NoteKept(int slot);

    /// <summary>Gives the turn of the edit.</summary>
    private protected int MarkEdited()
    {
        var turn = Timeline.NextTurn();
        for (var view = this; view is not null; view = view._parent)
            view.LastTurn = turn;
        return turn;
    }

    /// <summary>The turns in which the edit calls setters of this object that have code of their own.</summary>
    private protected virtual IEnumerable<int> SetterTurns() => [];

    /// <summary>
    /// A copy is written before the objects around it are. So if one of their setters was to come first, the write is
    /// made again afterwards. If another was to come later, a change could be due to either, and is refused.
    /// </summary>
    private protected void ExpectInCopy(ObjectEdit edit, Expectation expectation, int turn, WriteKind kind)
    {
        var own = Postponed(turn);
        var (isOneEarlier, isOneLater) = (false, false);
        for (var view = _parent; view is not null; view = view._parent)
        {
            foreach (var outer in view.SetterTurns().Select(view.Postponed))
            {
                isOneEarlier |= outer < own;
                isOneLater |= outer > own;
            }
        }

        if (isOneEarlier)
            edit.Queue.Expect(expectation, turn, isOneLater ? WriteKind.Check : kind);
    }

    /// <summary>What an entry holds now.</summary>
    private protected Value Show(Entry entry, Contract contract, PathPart part)
    {
        if (!entry.Put.IsMissing)
            return entry.Put;
        if (entry.Seen.IsMissing)
            entry.Seen = See(entry.Original, contract, part);
        return Tree.Filter?.Respell(entry.Original, contract, part, entry.Seen) ?? entry.Seen;
    }

    public override void StartFilter(string text) => (Tree.Filter ??= new()).Start(text);

    public override void EndFilter() => Tree.Filter!.End();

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

    private Value See(object? child, Contract contract, PathPart part)
    {
        if (_depth >= DepthOfNoReturn)
            CheckDepth();
        try
        {
            return contract.View(child, this, part);
        }
        catch (ReshapeDataException error)
        {
            return new Value(new Unreadable(error));
        }
    }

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
