using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Carries the object that a caller is setting through the traversal, so that the very instance arrives.
/// </summary>
internal sealed class GivenObject : Container
{
    // The traversal skips a write of what is there already. No data has this key, so it never skips this one.
    public static readonly KeyLayout UnlikeAnyData = new([Guid.NewGuid().ToString()]);

    private readonly ContractSet _contracts;

    private GivenObject(object instance, ContractSet contracts)
        : base(isObject: true, height: 1, jsonSize: 2)
    {
        Instance = instance;
        _contracts = contracts;
        _layout = UnlikeAnyData;
        _items = [Value.Null];
    }

    public object Instance { get; }

    public static Value Of(object? instance, ContractSet contracts) =>
        instance switch
        {
            null => Value.Null,
            Value value => value,
            _ => new Value(new GivenObject(instance, contracts)),
        };

    /// <summary>What a path sees of a given or carried object. Any other value is given back.</summary>
    public static Value Open(Value value)
    {
        if (value.IsContainer && value.Container is GivenObject given)
            return given._contracts.View(given.Instance);
        return CarriedObject.In(value)?.Shown ?? value;
    }
}
