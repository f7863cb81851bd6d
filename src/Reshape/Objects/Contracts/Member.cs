using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Reshape.Objects;

/// <summary>A property or field, with the access to it that the serializer has.</summary>
internal sealed class Member
{
    private readonly ContractSet _set;
    private readonly JsonPropertyInfo? _info;
    private readonly JsonNumberHandling? _numberHandling;
    private readonly Func<object, object?, bool>? _isShown;
    private bool? _isComputed;
    private StrongBox<Func<object, object?>?>? _peek;

    public Member(JsonPropertyInfo info, JsonTypeInfo owner, ContractSet set)
    {
        _set = set;
        _info = info;
        _numberHandling = info.NumberHandling ?? owner.NumberHandling;
        Name = info.Name;
        var ignore = (info.AttributeProvider as MemberInfo)?.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition;

        // A member that is only left out while it is null or zero is still there for a path.
        _isShown = ignore is null ? info.ShouldSerialize : null;
        Get = ignore is JsonIgnoreCondition.WhenWriting ? null : info.Get;
        if (ignore is JsonIgnoreCondition.Always or JsonIgnoreCondition.WhenReading)
            return;

        Set = info.Set;
        IsSettable = Set is not null;
        if (info.AssociatedParameter is { IsMemberInitializer: false } parameter)
            Position = parameter.Position;
        if (Set is not null && info.AttributeProvider is PropertyInfo property && IsInitOnly(property))
        {
            // A generated contract has no working setter for these.
            Set = (target, value) =>
                property.SetValue(target, value, BindingFlags.DoNotWrapExceptions, null, null, null);
            IsSettable = false;
        }

        HasOwnSetter = IsSettable && !IsAutomatic(static property => property.SetMethod);
    }

    /// <summary>The read-only member that names a derived type, such as <c>$type</c>.</summary>
    public Member(string name, object discriminator, ContractSet set)
    {
        _set = set;
        Name = name;
        Get = _ => discriminator;
    }

    /// <summary>Its name in JSON.</summary>
    public string Name { get; }

    /// <summary>Its name in C#.</summary>
    public string DeclaredName => (_info?.AttributeProvider as MemberInfo)?.Name ?? Name;

    public Func<object, object?>? Get { get; }

    /// <summary>Its setter, which only a new instance may be given to unless <see cref="IsSettable"/>.</summary>
    public Action<object, object?>? Set { get; }

    public bool IsSettable { get; }

    /// <summary>Which argument of the constructor it is, if any.</summary>
    public int? Position { get; }

    public bool IsWritable => Set is not null || Position is not null;

    public bool IsRequired => _info is { IsRequired: true };

    public bool RefusesNull => _set.Reading.RespectNullableAnnotations && _info is { IsSetNullable: false };

    public Contract Contract => field ??= FindContract();

    /// <summary>Whether setting it may do more than store the value.</summary>
    public bool HasOwnSetter { get; }

    /// <summary>Whether reading it may do more than give what is stored.</summary>
    public bool HasOwnGetter => !IsAutomatic(static property => property.GetMethod);

    /// <summary>Whether it is read-only and has no field, so that it follows from other members.</summary>
    public bool IsComputed =>
        _isComputed ??=
            !IsWritable
            && _info is not null
            && HasOwnGetter
            && !ObjectCopies.FieldsOf(_info.DeclaringType).Any(IsStoredIn);

    /// <summary>
    /// Reads it with none of the caller's code, which may load it or throw while it is unset. It is null if there is no
    /// field to read.
    /// </summary>
    public Func<object, object?>? Peek => (_peek ??= new(FindPeek())).Value;

    /// <summary>Whether the contract lets this value of it into JSON. One that is kept out reads as null.</summary>
    public bool Shows(object owner, object? value) => _isShown is null || _isShown(owner, value);

    /// <summary>Whether a field is, by its name, this member or the one behind it.</summary>
    public bool IsStoredIn(FieldInfo stored) =>
        stored.Name == $"<{DeclaredName}>k__BackingField"
        || stored.Name.TrimStart('_').Equals(DeclaredName, StringComparison.OrdinalIgnoreCase);

    private static bool IsInitOnly(PropertyInfo property) =>
        property.SetMethod is { } setter
        && Array.Exists(setter.ReturnParameter.GetRequiredCustomModifiers(), static modifier =>
            modifier.Name == nameof(IsExternalInit)
        );

    private bool IsAutomatic(Func<PropertyInfo, MethodInfo?> accessor)
    {
        if (_info?.AttributeProvider is not PropertyInfo property)
            return _info?.AttributeProvider is FieldInfo;
        var method = accessor(property);
        var mayBeOverridden = method is { IsVirtual: true, IsFinal: false };
        return !mayBeOverridden && method?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true;
    }

    private Func<object, object?>? FindPeek()
    {
        if (Get is null || !HasOwnGetter)
            return Get;
        var stored = Array.Find(ObjectCopies.FieldsOf(_info?.DeclaringType), IsStoredIn);
        return stored is not null && _info!.PropertyType.IsAssignableFrom(stored.FieldType) ? stored.GetValue : null;
    }

    private Contract FindContract()
    {
        var usual = _set.For(_info?.PropertyType ?? typeof(object));
        if (_info?.CustomConverter is { } converter)
            return new Contract(usual, LeafConverter.Using(converter, _info.PropertyType, _set));
        var holdsLeaves = (usual.Kind is ContractKind.List or ContractKind.Dictionary ? usual.Item : usual).Type;
        if (_numberHandling is { } handling && (holdsLeaves.IsPrimitive || holdsLeaves == typeof(decimal)))
        {
            var options = new JsonSerializerOptions(_set.Writing) { NumberHandling = handling };
            return ContractSet.Of(options).For(_info!.PropertyType);
        }

        return usual;
    }
}
