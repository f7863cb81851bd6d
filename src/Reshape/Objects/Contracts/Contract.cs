using System.Collections;
using System.Collections.Concurrent;
using System.Dynamic;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>What the serializer can read and write of one type.</summary>
internal sealed class Contract
{
    // Null unless an instance may have a contract other than this one.
    private readonly ConcurrentDictionary<Type, Contract>? _byInstanceType;

    private bool? _hidesState;
    private bool? _isOpaque;

    public Contract(Type declared, ContractSet set, Member? discriminator = null)
    {
        Type = Nullable.GetUnderlyingType(declared) ?? declared;
        AllowsNull = !declared.IsValueType || Type != declared;
        Set = set;
        Info = set.InfoOf(Type);
        Kind = FindKind();
        Discriminator = discriminator;
        if (Kind == ContractKind.Any || (Info?.PolymorphismOptions is not null && discriminator is null))
            _byInstanceType = new();
    }

    /// <summary>The contract of a member that converts in a way of its own.</summary>
    public Contract(Contract usual, LeafConverter converter)
    {
        Type = usual.Type;
        AllowsNull = usual.AllowsNull;
        Set = usual.Set;
        Converter = converter;
    }

    /// <summary>The type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    public bool AllowsNull { get; }

    public ContractSet Set { get; }

    /// <summary>Null if the options know nothing of the type.</summary>
    public JsonTypeInfo? Info { get; }

    public ContractKind Kind { get; }

    /// <summary>The member that names this type among those derived from the declared one, if any.</summary>
    public Member? Discriminator { get; }

    /// <summary>The other types that are derived from the declared one.</summary>
    public IEnumerable<Contract> Siblings { get; private init; } = [];

    public LeafConverter Converter => field ??= LeafConverter.For(Type, Set);

    public MemberTable Members => field ??= new MemberTable(Info!, Set, Discriminator);

    /// <summary>Whether its instances hold something that the members do not show.</summary>
    public bool HidesState =>
        _hidesState ??=
            Info!.Properties.Any(static property => property.Get is null)
            || ObjectCopies.FieldsOf(Type).Any(stored => !Members.All.Any(member => member.IsStoredIn(stored)));

    /// <summary>
    /// Whether writing its members cannot make one instance like another, as for a color or an ID. Such an object is
    /// copied whole. A <see cref="StringBuilder"/> has setters, but none for its text.
    /// </summary>
    public bool IsOpaque => _isOpaque ??= Kind == ContractKind.Members && FindIsOpaque();

    /// <summary>False where the same JSON may stand for different leaves: of any type, or with a converter.</summary>
    public bool IsToldByJson => Kind == ContractKind.Leaf ? Converter.IsPlain : Kind != ContractKind.Any;

    /// <summary>The contract of a list's items or a dictionary's values.</summary>
    public Contract Item => field ??= Set.For(Info?.ElementType ?? typeof(object));

    public DictionaryKeys Keys => field ??= new DictionaryKeys(Set.For(Info?.KeyType ?? typeof(string)));

    /// <summary>
    /// The contract that an instance goes by. As for the serializer, the members of a derived type stay hidden unless
    /// the base declares that type.
    /// </summary>
    public Contract Of(object instance) =>
        _byInstanceType?.GetOrAdd(instance.GetType(), static (type, self) => self.OfType(type), this) ?? this;

    /// <summary>Whether an instance is of a subclass, whose own members this does not show.</summary>
    public bool IsBaseOf(object instance) =>
        Kind == ContractKind.Members && Proxies.ClassOf(instance.GetType()) != Type;

    /// <summary>The contract of the derived type that an object names, or this one if it names none.</summary>
    public Contract NamedBy(Value value)
    {
        if (Info?.PolymorphismOptions is not { } family)
            return this;
        var name = value[family.TypeDiscriminatorPropertyName];
        if (name.IsMissing)
            return this;
        foreach (var derived in family.DerivedTypes)
        {
            if (derived.TypeDiscriminator is not null && Set.View(derived.TypeDiscriminator) == name)
                return _byInstanceType!.GetOrAdd(derived.DerivedType, OfType);
        }

        throw new ReshapeDataException($"{Description.Of(name)} names no kind of {this}");
    }

    /// <summary>A view of an instance, or the value that it converts to if paths do not go inside its type.</summary>
    public Value View(object? instance, ObjectView? parent = null, PathPart part = default)
    {
        if (instance is null)
            return Value.Null;
        var contract = Of(instance);
        return contract.Kind switch
        {
            ContractKind.Members => new Value(new MemberView(instance, contract, parent, part)),
            ContractKind.List when ListKinds.IsUnset(instance) => Value.Null,
            ContractKind.List => new Value(new ListView(instance, contract, parent, part)),
            ContractKind.Dictionary when DictionaryKinds.CanOpen(instance) => new Value(
                new DictionaryView(instance, contract, parent, part)
            ),
            _ => contract.Converter.Read(instance),
        };
    }

    public override string ToString() => Serializer.NameOf(Type);

    private ContractKind FindKind()
    {
        if (Type == typeof(object))
            return ContractKind.Any;

        // Writes make these where the type is object, so they work though a context does not list them.
        if (Info is null && (Type == typeof(Dictionary<string, object>) || Type == typeof(ExpandoObject)))
            return ContractKind.Dictionary;
        if (Info is null && Type == typeof(List<object>))
            return ContractKind.List;
        return Info?.Kind switch
        {
            JsonTypeInfoKind.Object => ContractKind.Members,
            JsonTypeInfoKind.Dictionary => ContractKind.Dictionary,
            JsonTypeInfoKind.Enumerable when typeof(IEnumerable).IsAssignableFrom(Type) => ContractKind.List,
            _ => ContractKind.Leaf,
        };
    }

    private bool FindIsOpaque()
    {
        if (Type == typeof(StringBuilder))
            return true;
        return !Members.All.Any(static member => member.IsWritable) && !CanChangeInPlace([]);
    }

    private bool CanChangeInPlace(HashSet<Contract> seen)
    {
        if (Kind is ContractKind.List or ContractKind.Dictionary)
            return !Type.IsArray && ListKinds.IsEditable(Type);
        if (Kind != ContractKind.Members || Type.IsValueType || !seen.Add(this))
            return false;
        return Members.Overflow is not null
            || Members.All.Any(member => member.IsSettable || member.Contract.CanChangeInPlace(seen));
    }

    private Contract OfType(Type type)
    {
        if (Kind == ContractKind.Any)
            return Set.For(type);
        var family = Info!.PolymorphismOptions!;
        for (var known = type; known is not null; known = known.BaseType)
        {
            foreach (var derived in family.DerivedTypes.Where(derived => derived.DerivedType == known))
            {
                if (derived.TypeDiscriminator is not { } name)
                    return Set.For(known);
                return new Contract(known, Set, new Member(family.TypeDiscriminatorPropertyName, name, Set))
                {
                    Siblings = family.DerivedTypes.Select(sibling => Set.For(sibling.DerivedType)),
                };
            }
        }

        return this;
    }
}
