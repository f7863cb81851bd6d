using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reshape.Typed;

namespace Reshape.Objects;

/// <summary>Fills and builds the kinds of list: arrays, lists, sets, and their immutable forms.</summary>
internal static class ListKinds
{
    private static readonly InterfaceMethod Add = new(typeof(ICollection<>).GetMethod("Add"));
    private static readonly InterfaceMethod Clear = new(typeof(ICollection<>).GetMethod("Clear"));
    private static readonly InterfaceMethod IsReadOnly = new(typeof(ICollection<>).GetMethod("get_IsReadOnly"));
    private static readonly InterfaceMethod ClearList = new(typeof(IImmutableList<>).GetMethod("Clear"));
    private static readonly InterfaceMethod AddToList = new(typeof(IImmutableList<>).GetMethod("AddRange"));
    private static readonly InterfaceMethod ClearSet = new(typeof(IImmutableSet<>).GetMethod("Clear"));
    private static readonly InterfaceMethod AddToSet = new(typeof(IImmutableSet<>).GetMethod("Union"));
    private static readonly InterfaceMethod Contains = new(typeof(ICollection<>).GetMethod("Contains"));
    private static readonly InterfaceMethod AddOnce = new(typeof(ISet<>).GetMethod("Add"));
    private static readonly InterfaceMethod IsInSet = new(typeof(IReadOnlySet<>).GetMethod("Contains"));
    private static readonly ConcurrentDictionary<Type, bool> Sets = new();
    private static readonly Type[] Stacks =
    [
        typeof(Stack),
        typeof(Stack<>),
        typeof(ConcurrentStack<>),
        typeof(ImmutableStack<>),
        typeof(IImmutableStack<>),
    ];

    /// <summary>Whether a declared type of list or dictionary has methods that change it.</summary>
    public static bool IsEditable(Type type) =>
        typeof(IList).IsAssignableFrom(type) || typeof(IDictionary).IsAssignableFrom(type) || Add.IsOn(type);

    public static bool IsSet(Type type) =>
        Sets.GetOrAdd(type, static type => AddOnce.IsOn(type) || IsInSet.IsOn(type) || AddToSet.IsOn(type));

    public static bool IsStack(Type? type)
    {
        if (type is null)
            return false;
        var open = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        return Stacks.Contains(open) || IsStack(type.BaseType);
    }

    /// <summary>Whether it is a default <see cref="ImmutableArray{T}"/>, which throws if it is used.</summary>
    public static bool IsUnset(object list) =>
        list is ValueType and IList && list.Equals(ObjectCopies.Zeroed(list.GetType()));

    /// <summary>Whether it is a set, a keyed collection or another with no indexes, and can be changed.</summary>
    public static bool CanRefill(object list) =>
        (list is not IList || KeyedCollections.Include(list))
        && Add.IsOn(list.GetType())
        && IsReadOnly.Call(list) is false;

    public static void Refill(object list, IEnumerable items)
    {
        Clear.Call(list);
        foreach (var item in items)
            Add.Call(list, [item]);
    }

    /// <summary>Gives a list of any kind that can be changed its old items again.</summary>
    public static void PutBack(object list, List<object?> items)
    {
        if (list is not IList indexed)
        {
            Refill(list, items);
        }
        else if (indexed.IsFixedSize)
        {
            for (var slot = 0; slot < items.Count; slot++)
                indexed[slot] = items[slot];
        }
        else
        {
            indexed.Clear();
            items.ForEach(item => indexed.Add(item));
        }
    }

    /// <summary>Refuses a set that has dropped an object as equal to another. Equal leaves are the same item.</summary>
    public static void RequireAll(object list, List<object?> items, Contract contract)
    {
        if (!IsSet(list.GetType()) || ((IEnumerable)list).Cast<object?>().Count() == items.Count)
            return;
        var kept = ((IEnumerable)list).Cast<object?>().ToHashSet(ReferenceEqualityComparer.Instance);
        var lost = items.Where(item => item is not (null or ValueType) && !kept.Contains(item));
        if (lost.Any(item => contract.Item.Of(item!).Kind != ContractKind.Leaf))
            throw new ReshapeDataException("two items of the set would be equal, so one would be lost");
    }

    /// <summary>Refuses a set that cannot be filled again, if an edit of an item has changed its hash.</summary>
    public static void RequireFindable(object set)
    {
        if (!Contains.IsOn(set.GetType()))
            return;
        if (((IEnumerable)set).Cast<object?>().Any(item => Contains.Call(set, [item]) is false))
            throw new ReshapeDataException("the set cannot be changed, and would no longer find the edited item");
    }

    /// <summary>A new collection of these very items, or null if the type has no way to make one.</summary>
    /// <param name="contract">The declared type.</param>
    /// <param name="items">The items.</param>
    /// <param name="like">The collection that it replaces, or null.</param>
    public static object? Build(Contract contract, List<object?> items, object? like)
    {
        var list = Fill(contract, items, like);
        if (list is not null)
            RequireAll(list, items, contract);
        return list;
    }

    private static object? Fill(Contract contract, List<object?> items, object? like)
    {
        if (contract.Type.IsArray || like?.GetType() == typeof(object[]))
            return ArrayOf(contract, items);
        var isImmutable = like is not null && (AddToList.IsOn(like.GetType()) || AddToSet.IsOn(like.GetType()));
        var list = isImmutable ? like : EmptyCollections.Of(contract, like);
        // A collection expression makes a type that has no name, so an array can stand wherever it did.
        if (list is null)
            return contract.Type.IsDefined(typeof(CompilerGeneratedAttribute), false) ? ArrayOf(contract, items) : null;
        if (AddToList.IsOn(list.GetType()))
            return AddToList.Call(ClearList.Call(list)!, [ArrayOf(contract, items)]);
        if (AddToSet.IsOn(list.GetType()))
            return AddToSet.Call(ClearSet.Call(list)!, [ArrayOf(contract, items)]);
        if (list is IList { IsFixedSize: false } growing)
            ObjectEdit.Attempt(() => items.ForEach(item => growing.Add(item)), []);
        else if (CanRefill(list))
            ObjectEdit.Attempt(() => Refill(list, items), []);
        else
            return null;
        return list;
    }

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The collection's own code has this array type.")]
    private static Array ArrayOf(Contract contract, List<object?> items)
    {
        var array = Array.CreateInstance(contract.Info?.ElementType ?? typeof(object), items.Count);
        for (var i = 0; i < items.Count; i++)
            array.SetValue(items[i], i);
        return array;
    }
}
