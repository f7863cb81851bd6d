using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// A key such as <c>{city, year}</c>, in two steps. An item's group can be found from the values alone, so the object
/// is rarely built.
/// </summary>
internal interface IKeyFields
{
    KeyLayout Layout { get; }

    /// <summary>Works out the value of each field, which may be missing.</summary>
    void Fill(Value item, Value[] values);

    /// <summary>Makes the object, which takes over the values.</summary>
    Value Build(Value[] values);
}
