using System.Text;
using System.Text.Json;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// An object that an edit moves or copies, where its JSON alone would not bring it back: a <see cref="Guid"/> held as
/// <see cref="object"/> would arrive as a string.
/// </summary>
/// <param name="Instance">The object.</param>
/// <param name="Contract">What it went by in its old place.</param>
/// <param name="Shown">What a path sees of it, which arrives instead where the object does not fit.</param>
/// <param name="IsRemade">Whether what arrives is a new object of its type, made of <paramref name="Shown"/>.</param>
internal sealed record CarriedObject(object Instance, Contract Contract, Value Shown, bool IsRemade = false)
{
    public static CarriedObject? In(Value value) => value.IsContainer ? (value.Container as Box)?.Content : null;

    /// <summary>A child that paths do not go inside. It is null for any other, and if the edit put it there.</summary>
    public static CarriedObject? LeafAt(ObjectView owner, int slot)
    {
        var shown = owner.Child(slot);
        if (shown.IsNullOrMissing || ObjectView.In(shown) is not null)
            return null;
        if (owner.EntryIn(slot) is not { Put.IsMissing: true, Original: { } held })
            return null;
        return new(held, owner.ContractAt(slot)!.Of(held), shown);
    }

    /// <summary>The same for a second place, so that the two share nothing that a path could change.</summary>
    public CarriedObject Duplicate()
    {
        if (Instance is StringBuilder text)
            return this with { Instance = new StringBuilder().Append(text) };

        // The document of an element may be disposed.
        var canBeShared = Contract.IsOpaque || Instance is string or (ValueType and not JsonElement);
        return canBeShared ? this : this with { IsRemade = true };
    }

    /// <summary>Whether a place can hold it, and would show nothing that a converter hid in the old place.</summary>
    public bool Fits(Contract place)
    {
        if (!place.Type.IsInstanceOfType(Instance))
            return false;

        // Newtonsoft's tokens can be read and not made, so a copy of one is its plain data.
        if (IsRemade && Contract.Type.Namespace == "Newtonsoft.Json.Linq")
            return false;
        if (Contract.Kind != ContractKind.Leaf || place.Of(Instance) == Contract)
            return true;
        return Equality.AreEqual(Shown, place.View(Instance));
    }

    /// <param name="over">What it will replace. It is given another kind, so that no merge goes inside the two.</param>
    public Value ToValue(Value over = default) => new(new Box(this, isObject: over.IsArray));

    private sealed class Box : Container
    {
        public Box(CarriedObject content, bool isObject)
            : base(isObject, height: 1, jsonSize: 2)
        {
            Content = content;
            _layout = isObject ? GivenObject.UnlikeAnyData : null;
            _items = [GivenObject.UnlikeAnyData.Keys[0]];
        }

        public CarriedObject Content { get; }
    }
}
