using System.Collections;
using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Nodes;
using Reshape.Values;
using Reshape.Values.Interop;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>
/// Makes objects of a value. Unlike the serializer, it matches names in any case under all options, keeps the instances
/// that the value carries, fills get-only collections, and refuses a key that it could not write.
/// </summary>
/// <param name="edit">The edit that the objects are for.</param>
/// <param name="inExpando">Whether an object of no declared type becomes an <see cref="ExpandoObject"/>.</param>
/// <param name="isReading">Whether it converts for a read, where keys that have no place are passed over.</param>
internal readonly struct ObjectMaker(ObjectEdit edit, bool inExpando = false, bool isReading = false)
{
    /// <summary>
    /// Whether all the containers around the value in hand are new parents, so that it may be one too.
    /// </summary>
    public bool MayBeParent { get; init; }

    /// <param name="value">What to make it of.</param>
    /// <param name="contract">The declared type.</param>
    /// <param name="like">What it replaces, or null. A new set or dictionary keeps that one's comparer.</param>
    public object? Make(Value value, Contract contract, object? like = null)
    {
        StackGuard.Check();
        if (CarriedObject.In(value) is { } carried && carried.Fits(contract))
            return (this with { MayBeParent = false }).MakeCarried(carried, contract);
        if (value.IsContainer && value.Container is GivenObject given && contract.Type.IsInstanceOfType(given.Instance))
            return given.Instance;
        if (ObjectView.In(value) is { } view && contract.Type.IsAssignableFrom(view.Contract.Type))
            return view.IsEdited ? view.Commit(edit) : view.Instance;

        if (MayBeParent && !IsParent(value))
            return (this with { MayBeParent = false }).Make(value, contract, like);

        value = GivenObject.Open(value);
        if (value.IsNullOrMissing && contract.AllowsNull)
            return null;
        var made = contract.Kind switch
        {
            ContractKind.Any => MakeAny(value, contract.Set),
            ContractKind.Members when value.IsObject => MakeMembers(value, contract.NamedBy(value)),
            ContractKind.List when value.IsArray => MakeList(value, contract, like),
            ContractKind.Dictionary when value.IsObject => MakeDictionary(value, contract, like),
            _ => null,
        };

        // The serializer writes a stack from the top, but reads it from the bottom.
        if (made is null && contract.Kind == ContractKind.List && value.IsArray && ListKinds.IsStack(contract.Type))
            value = Value.Array(value.Reverse());
        made ??= contract.Converter.Make(Snapshots.Of(value));
        return made is null && !contract.AllowsNull ? throw contract.Converter.Mismatch(value) : made;
    }

    /// <summary>
    /// Where the declared type is object, the old value's type stays if it can hold the new one exactly.
    /// </summary>
    public object? MakeInPlaceOf(object? old, Value value, Contract contract)
    {
        if (contract.Kind != ContractKind.Any)
            return Make(value, contract, like: old);
        var isPlain = !value.IsContainer || value.Container is not (GivenObject or LiveContainer);
        if (old is null or string || !isPlain || CarriedObject.In(value) is not null)
            return Make(value, contract);
        var own = contract.Of(old);
        var isDocument = old is JsonElement or JsonNode or Value;
        if (own is not { Kind: ContractKind.Leaf, Info: not null } || isDocument != value.IsContainer)
            return Make(value, contract);
        try
        {
            var wanted = Snapshots.Of(value);
            if (own.View(old).Kind == wanted.Kind && own.Converter.Make(wanted) is { } made && own.View(made) == wanted)
                return made;
        }
        catch (ReshapeDataException)
        {
            // It does not fit, as 1.5 does not fit an int.
        }

        return Make(value, contract);
    }

    // Behind IEnumerable or the untyped IDictionary, the old collection may refuse what the declared type allows.
    private static bool HasComparer(Contract contract) =>
        contract.Kind switch
        {
            ContractKind.List => ListKinds.IsSet(contract.Type),
            ContractKind.Dictionary => contract.Type != typeof(IDictionary),
            _ => false,
        };

    private static bool Has(List<(Member Member, Value Value)> given, Member member)
    {
        foreach (var pair in given)
        {
            if (pair.Member == member)
                return true;
        }

        return false;
    }

    private bool IsParent(Value value) => MayBeParent && edit.Parents?.Include(value) == true;

    /// <summary>A view of what a new object has in a member, with a new parent written over it.</summary>
    private Value OverInitial(object? initial, Member member, Value wanted)
    {
        if (ObjectView.In(member.Contract.View(initial)) is not { } view)
            return wanted;
        view.Tree.IsNew = true;
        view.Tree.InitialOf = member;
        return edit.Parents!.Overlay(new Value(view), wanted);
    }

    private object? MakeCarried(CarriedObject carried, Contract place)
    {
        if (!carried.IsRemade)
            return carried.Instance;
        if (!carried.Contract.IsBaseOf(carried.Instance))
            return Make(carried.Shown, carried.Contract, like: carried.Instance);
        return place.Kind == ContractKind.Members ? MakeSubclass(carried) : Make(carried.Shown, place);
    }

    // A path sees only the members of the base class. The others are copied from the original.
    private object MakeSubclass(CarriedObject carried)
    {
        var original = Duplicator.ViewOfSubclass(carried.Instance, carried.Contract);
        var own = carried.Contract.Set.For(carried.Instance.GetType());
        if (!carried.Shown.IsObject)
            throw carried.Contract.Converter.Mismatch(carried.Shown);

        // This refuses a key that only the subclass has.
        ByMember(carried.Shown, carried.Contract);
        var whole = new Duplicator(isKin: true).Copy(original);
        var hidden = whole.Entries.Where(entry =>
            own.Members.Find(entry.Key) >= 0 && carried.Contract.Members.Find(entry.Key) < 0
        );
        return MakeMembers(Value.Object([.. carried.Shown.Entries, .. hidden]), own);
    }

    private object? MakeAny(Value value, ContractSet contracts)
    {
        if (!value.IsContainer)
            return PlainObjects.Make(value);
        if (value.IsArray)
            return Make(value, contracts.For(typeof(List<object>)));
        return Make(value, contracts.For(inExpando ? typeof(ExpandoObject) : typeof(Dictionary<string, object>)));
    }

    private object? MakeChild(Value child, Contract contract, PathPart part, object? like = null)
    {
        try
        {
            return Make(child, contract, like);
        }
        catch (ReshapeDataException error) when (error.Under(part).PassOn())
        {
            throw;
        }
    }

    private object? MakeList(Value value, Contract contract, object? like)
    {
        var items = new List<object?>(value.Count);
        foreach (var item in value.Items)
            items.Add(MakeChild(item, contract.Item, items.Count));
        return ListKinds.Build(contract, items, HasComparer(contract) ? like : null);
    }

    private object? MakeDictionary(Value value, Contract contract, object? like)
    {
        var dictionary = DictionaryKinds.Empty(contract, HasComparer(contract) ? like : null);
        if (dictionary is null || !DictionaryKinds.CanOpen(dictionary))
            return null;
        var maker = new ObjectMaker(edit, inExpando || dictionary is ExpandoObject, isReading)
        {
            MayBeParent = MayBeParent,
        };
        foreach (var (key, child) in value.Entries)
        {
            if (child.HasSameBits(NewParents.Removal))
                continue;
            var made = maker.MakeChild(child, contract.Item, key);
            dictionary = DictionaryKinds.Set(dictionary, contract.Keys.Require(key), made);
        }

        return dictionary;
    }

    private object MakeMembers(Value value, Contract contract)
    {
        var given = ByMember(value, contract);
        foreach (var member in contract.Members.All)
        {
            if (member.IsRequired && !Has(given, member))
                throw new ReshapeDataException($"a new {contract} needs {member.Name}");
        }

        var arguments = new List<MemberWrite>();
        foreach (var (member, child) in given)
        {
            if (member.Position is not null)
                arguments.Add(MakeMember(contract, member, child, like: null));
        }
        var instance = ObjectCopies.Construct(contract, arguments);

        var writes = new List<MemberWrite>(given.Count - arguments.Count);
        foreach (var (member, child) in given)
        {
            if (member is not { Position: null, IsWritable: true })
                continue;
            // An initializer may have chosen a comparer. A getter with code of its own may not be ready to run.
            var isAsked = HasComparer(member.Contract) && !member.HasOwnGetter;
            var isOverlaid = IsParent(child) && member.Peek?.Invoke(instance) is not null;
            var initial = isAsked || isOverlaid ? member.Get?.Invoke(instance) : null;
            writes.Add(MakeMember(contract, member, isOverlaid ? OverInitial(initial, member, child) : child, initial));
        }

        contract.Info!.OnDeserializing?.Invoke(instance);
        foreach (var write in writes)
            ObjectCopies.Set(instance, write);

        if (writes.Count + arguments.Count < given.Count)
            FillAllReadOnly(instance, contract, given);
        contract.Info.OnDeserialized?.Invoke(instance);
        return instance;
    }

    private void FillAllReadOnly(object instance, Contract contract, List<(Member Member, Value Value)> given)
    {
        // Collections come first, since a computed member may depend on them.
        var readOnly = given.Where(static pair => !pair.Member.IsWritable);
        foreach (var (member, child) in readOnly.OrderBy(static pair => pair.Member.Contract.Kind == ContractKind.Leaf))
        {
            try
            {
                FillReadOnly(instance, contract, member, child);
            }
            catch (ReshapeDataException error) when (error.Under(member.Name).PassOn())
            {
                throw;
            }
        }
    }

    private MemberWrite MakeMember(Contract owner, Member member, Value value, object? like)
    {
        var made = MakeChild(value, member.Contract, member.Name, like);
        if (made is null && member.RefusesNull)
            throw new ReshapeDataException($"{member.Name} of {owner} cannot be null").Under(member.Name);
        return new(member, null, made);
    }

    private List<(Member Member, Value Value)> ByMember(Value value, Contract contract)
    {
        var members = contract.Members;
        var given = new List<(Member, Value)>(value.Count);
        var overflow = new List<KeyValuePair<string, Value>>();
        for (var slot = 0; slot < value.Count; slot++)
        {
            var (key, child) = (value.Container.KeyAt(slot), value.Container.Child(slot));
            var position = members.Find(key);
            if (position < 0 && members.Overflow is not null)
                overflow.Add(new(key, child));
            else if (position < 0 && !isReading)
                throw members.Unknown(key, contract);
            else if (position >= 0 && Has(given, members.All[position]))
                throw new ReshapeDataException($"{members.All[position].Name} is given twice").Under(key);
            else if (position >= 0)
                given.Add((members.All[position], child));
        }

        if (overflow.Count > 0)
            given.Add((members.Overflow!, Value.Object(overflow)));
        return given;
    }

    // A read-only member may be given what it holds anyway, so that an object that was read can be written back.
    private void FillReadOnly(object instance, Contract owner, Member member, Value wanted)
    {
        var held = member.Get!(instance);
        var seen = member.Contract.View(held);
        var view = ObjectView.In(seen);
        var whole = CarriedObject.In(wanted) is { Contract.IsOpaque: true } carried ? carried.Instance : null;
        var isKept = whole is null && view is not null && member.Get(instance) == held;
        var overlaid = isKept && IsParent(wanted) ? ObjectView.In(OverInitial(held, member, wanted)) : null;
        if (overlaid is not null)
        {
            if (overlaid.Commit(edit, isNew: overlaid is CollectionView) == held)
                return;
        }
        else if (isKept && view is CollectionView collection && collection.TryRefill(wanted))
        {
            if (collection.Commit(edit, isNew: true) == held)
                return;
            seen = member.Contract.View(held);
        }
        else if (isKept && view is MemberView && GivenObject.Open(wanted) is { IsObject: true } parts)
        {
            // The instance is new, but what its getter gives may be shared, so these writes wait with the others.
            Merging.Merge(seen, ObjectView.In(parts) is null ? parts : Snapshots.Of(parts), MergeOptions.Default);
            if (view.Commit(edit) == held)
                return;
            seen = member.Contract.View(held);
        }

        if (isReading)
            return;
        var isSame = whole is ValueType ? whole.Equals(held) : Equality.AreEqual(Snapshots.Of(wanted), seen);
        if (!isSame)
            throw new ReshapeDataException($"{member.Name} of {owner} is read-only");
    }
}
