using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Reshape.Drafts;
using Reshape.Values;

namespace Reshape;

/// <summary>
/// A value that can be changed by assignment, inside the callback of <c>Edit</c>. Writing creates absent parents, and
/// reading creates nothing. A draft follows its value as items around it are inserted or removed. Once that value is
/// replaced or removed, the draft can still be read, but not written. It is for one thread, and using it after the
/// callback throws <see cref="InvalidOperationException"/>.
/// </summary>
[CollectionBuilder(typeof(Draft), nameof(Array))]
[JsonConverter(typeof(PlaceConverter<Draft>))]
public sealed partial class Draft : IEnumerable<Draft>, IHoldsValue
{
    // Shared by all the drafts of one Edit, and false once its callback has returned. It is null in a draft that only
    // carries a value to be assigned.
    private readonly StrongBox<bool>? _isOpen;
    private readonly Draft? _parent;
    private readonly PathPart _place;
    private readonly int _depth;

    // Null while the place is absent.
    private DraftNode? _node;

    private Draft(Value value, StrongBox<bool>? isOpen = null)
    {
        _node = new DraftNode(value, parent: null);
        _isOpen = isOpen;
    }

    private Draft(Draft parent, PathPart place)
    {
        _isOpen = parent._isOpen;
        _parent = parent;
        _place = place;
        _node = parent.Node?.Find(place);
        if (parent._depth >= Limits.Current.MaxDepth)
            throw Limits.TooDeep();
        _depth = parent._depth + 1;
    }

    /// <summary>
    /// What is here now, with the changes so far. It is missing if the place is absent, and setting missing removes it.
    /// </summary>
    public Value Value
    {
        get => Node?.Build() ?? default;
        set
        {
            if (!value.IsMissing || _parent is null)
            {
                Writable().Reset(value);
            }
            else if (Node is not null)
            {
                var node = Writable();
                node.Parent!.Remove(node.Parent.PlaceOf(node));
            }
        }
    }

    /// <summary>The number of items or keys here now.</summary>
    public int Count => Node?.Count ?? 0;

    internal bool IsScalar => Node?.IsScalar == true;

    internal bool IsArray => Node?.IsArray == true;

    private DraftNode? Node
    {
        get
        {
            if (_isOpen is { Value: false })
                throw new InvalidOperationException("A draft cannot be used after its Edit callback has returned.");
            StackGuard.Check();
            // Another draft of the same absent place may have been written through since.
            if (_node is null && _parent!.Node?.Find(_place) is { IsGrown: true } created)
                _node = created;
            return _node;
        }
    }

    /// <summary>
    /// One literal key of an object. Assigning missing removes it, and assigning a draft copies what it holds now.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// An assignment meets a string, number, boolean or array where it needs an object.
    /// </exception>
    [AllowNull]
    public Draft this[string key]
    {
        get => Child(key ?? throw new ArgumentNullException(nameof(key)));
        set => Assign(key ?? throw new ArgumentNullException(nameof(key)), ValueOf(value));
    }

    /// <summary>
    /// An item of an array, counted from the end if the index is negative. Assigning past the end pads with null, and
    /// assigning missing removes.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// An assignment meets another kind where it needs an array, or is before the start.
    /// </exception>
    [AllowNull]
    public Draft this[int index]
    {
        get => Child(index);
        set => Assign(index, ValueOf(value));
    }

    /// <summary>Adds an item at the end of an array, which is created if it is absent or null.</summary>
    public void Add(Value item) => Insert(Count, item);

    /// <summary>Puts an item before the one at an index. The array is created if it is absent or null.</summary>
    public void Insert(int index, Value item) => Writable().Insert(index, item);

    /// <summary>Removes a key, and says whether it was there.</summary>
    public bool Remove(string key) => Remove((PathPart)(key ?? throw new ArgumentNullException(nameof(key))));

    /// <summary>Removes an item, and says whether it was there.</summary>
    public bool RemoveAt(int index) => Remove(index);

    /// <summary>
    /// Goes through drafts of the items or values that are here when it starts, so the loop may add and remove.
    /// </summary>
    public IEnumerator<Draft> GetEnumerator()
    {
        List<Draft> children = Node is { IsArray: true }
            ? [.. Enumerable.Range(0, Count).Select(i => Child(i))]
            : [.. Value.Keys.Select(key => Child(key))];
        return children.GetEnumerator();
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Gives the text of <see cref="Value"/>.</summary>
    public override string ToString() => Value.ToString();

    internal static Value Edit(Value value, Action<Draft> edit)
    {
        var isOpen = new StrongBox<bool>(true);
        try
        {
            var root = new Draft(value, isOpen);
            edit(root);
            return Sharing.ReuseDeeply(value, root.Value);
        }
        finally
        {
            isOpen.Value = false;
        }
    }

    internal Draft Child(PathPart place) => new(this, place);

    internal void Assign(PathPart place, Value value)
    {
        if (value.IsMissing)
            Remove(place);
        else
            Writable().Put(place, value, isGrown: false);
    }

    private static Value ValueOf(Draft? draft) => draft?.Value ?? Value.Null;

    private static InvalidOperationException Replaced() =>
        new("This part of the draft has been replaced or removed, so that a write to it would be lost.");

    private bool Remove(PathPart place) => Node?.Find(place) is not null && Writable().Remove(place);

    // The node to write to. An absent place is created, with its parents. A write that would be lost is refused.
    private DraftNode Writable()
    {
        if (Node is not { } node)
        {
            var parentNode = _parent!.Writable();

            // Something was assigned to the place after this draft was taken, so the draft no longer stands for it.
            if (parentNode.Find(_place) is not null)
                throw Replaced();
            _node = parentNode.Put(_place, Value.Null, isGrown: true);
            return _node;
        }

        for (var ancestor = node; ancestor is not null; ancestor = ancestor.Parent)
        {
            if (ancestor.IsDetached)
                throw Replaced();
        }

        return node;
    }
}
