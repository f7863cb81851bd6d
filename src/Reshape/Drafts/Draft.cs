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
    private readonly StrongBox<bool>? _isOpen;
    private readonly Draft? _parent;
    private readonly PathPart _place;
    private readonly int _depth;

    // Null while the place is absent.
    private DraftNode? _node;

    private Draft(Value value, StrongBox<bool>? isOpen = null) => (_node, _isOpen) = (new(value, null), isOpen);

    private Draft(Draft parent, PathPart place)
    {
        (_isOpen, _parent, _place, _node) = (parent._isOpen, parent, place, parent.Node?.Find(place));
        _depth = parent._depth < Limits.Current.MaxDepth ? parent._depth + 1 : throw Limits.TooDeep();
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
                Writable().Reset(value);
            else if (Node is not null && Writable() is var node)
                node.Parent!.Remove(node.Parent.PlaceOf(node));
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
            return _node ??= _parent!.Node?.Find(_place) is { IsGrown: true } grown ? grown : null;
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
    /// Goes through drafts of the items or values that are here when it starts, so that the loop may add and remove.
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

    private DraftNode Writable()
    {
        if (Node is not { } node)
        {
            var above = _parent!.Writable();
            return _node = above.Find(_place) is null ? above.Put(_place, Value.Null, isGrown: true) : throw Replaced();
        }

        for (var step = node; step is not null; step = step.Parent)
        {
            if (step.IsCutOff)
                throw Replaced();
        }

        return node;
    }
}
