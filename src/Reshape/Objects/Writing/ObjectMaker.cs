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
    public object? Make(Value value, Contract contract)
    {
        StackGuard.Check();
        if (value.IsContainer && value.Container is GivenObject given && contract.Type.IsInstanceOfType(given.Instance))
            return given.Instance;
        if (ObjectView.In(value) is { } view && contract.Type.IsAssignableFrom(view.Contract.Type))
            return view.IsEdited ? view.Commit(edit) : view.Instance;

        value = GivenObject.Open(value);
        if (value.IsNullOrMissing && contract.AllowsNull)
            return null;
        var made = contract.Kind switch
        {
            ContractKind.Any => MakeAny(value, contract.Set),
            ContractKind.Members when value.IsObject => MakeMembers(value, contract.NamedBy(value)),
            ContractKind.List when value.IsArray => MakeList(value, contract),
            ContractKind.Dictionary when value.IsObject => MakeDictionary(value, contract),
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
        var isPlain = !value.IsContainer || value.Container is not (GivenObject or LiveContainer);
        if (contract.Kind != ContractKind.Any || old is null or string || !isPlain)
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

    private object? MakeAny(Value value, ContractSet contracts)
    {
        if (!value.IsContainer)
            return PlainObjects.Make(value);
        if (value.IsArray)
            return Make(value, contracts.For(typeof(List<object>)));
        return Make(value, contracts.For(inExpando ? typeof(ExpandoObject) : typeof(Dictionary<string, object>)));
    }

    private object? MakeChild(Value child, Contract contract, PathPart part)
    {
        try
        {
            return Make(child, contract);
        }
        catch (ReshapeDataException error) when (error.Under(part).PassOn())
        {
            throw;
        }
    }

    private object? MakeList(Value value, Contract contract)
    {
        var items = new List<object?>(value.Count);
        foreach (var item in value.Items)
            items.Add(MakeChild(item, contract.Item, items.Count));
        return ListKinds.Build(contract, items, like: null);
    }

    private object? MakeDictionary(Value value, Contract contract)
    {
        var dictionary = EmptyCollections.Of(contract, like: null);
        if (dictionary is null || !DictionaryKinds.CanOpen(dictionary))
            return null;
        var maker = new ObjectMaker(edit, inExpando || dictionary is ExpandoObject, isReading);
        foreach (var (key, child) in value.Entries)
        {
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
            if (member.IsRequired && !given.ContainsKey(member))
                throw new ReshapeDataException($"a new {contract} needs {member.Name}");
        }

        var writes = new List<MemberWrite>();
        foreach (var (member, child) in given.Where(static pair => pair.Key.IsWritable))
        {
            var made = MakeChild(child, member.Contract, member.Name);
            if (made is null && member.RefusesNull)
                throw new ReshapeDataException($"{member.Name} of {contract} cannot be null").Under(member.Name);
            writes.Add(new(member, null, made));
        }

        var instance = ObjectCopies.Construct(contract, writes);
        contract.Info!.OnDeserializing?.Invoke(instance);
        ObjectCopies.SetAll(instance, writes.Where(static write => write.Member.Position is null));

        // Collections come first, since a computed member may depend on them.
        var readOnly = given.Where(static pair => !pair.Key.IsWritable);
        foreach (var (member, child) in readOnly.OrderBy(static pair => pair.Key.Contract.Kind == ContractKind.Leaf))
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

        contract.Info.OnDeserialized?.Invoke(instance);
        return instance;
    }

    private OrderedDictionary<Member, Value> ByMember(Value value, Contract contract)
    {
        var members = contract.Members;
        var given = new OrderedDictionary<Member, Value>();
        var overflow = new List<KeyValuePair<string, Value>>();
        foreach (var (key, child) in value.Entries)
        {
            var position = members.Find(key);
            if (position < 0 && members.Overflow is not null)
                overflow.Add(new(key, child));
            else if (position < 0 && !isReading)
                throw members.Unknown(key, contract);
            else if (position >= 0 && !given.TryAdd(members.All[position], child))
                throw new ReshapeDataException($"{members.All[position].Name} is given twice").Under(key);
        }

        if (overflow.Count > 0)
            given[members.Overflow!] = Value.Object(overflow);
        return given;
    }

    // A read-only member may be given what it holds anyway, so that an object that was read can be written back.
    private void FillReadOnly(object instance, Contract owner, Member member, Value wanted)
    {
        var held = member.Get!(instance);
        var seen = member.Contract.View(held);
        var view = ObjectView.In(seen);
        var isKept = view is not null && member.Get(instance) == held;
        if (isKept && view is CollectionView collection && collection.TryRefill(wanted))
        {
            if (collection.Commit(edit, isNew: true) == held)
                return;
            seen = member.Contract.View(held);
        }
        else if (isKept && view is MemberView && GivenObject.Open(wanted) is { IsObject: true } parts)
        {
            // The instance is new, but what its getter gives may be shared, so these writes wait with the others.
            Merging.Merge(seen, Snapshots.Of(parts), MergeOptions.Default);
            if (view.Commit(edit) == held)
                return;
            seen = member.Contract.View(held);
        }

        if (!isReading && !Equality.AreEqual(Snapshots.Of(wanted), seen))
            throw new ReshapeDataException($"{member.Name} of {owner} is read-only");
    }
}
