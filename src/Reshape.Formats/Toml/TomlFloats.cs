using Reshape.Formats.Editing;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Formats.Toml;

/// <summary>
/// TOML's readers tell 1.0 from 1, so arithmetic that comes out whole must not turn a float into an integer.
/// </summary>
internal static class TomlFloats
{
    /// <summary>Whether a new number is a float. In the place of an integer, a whole one never is.</summary>
    public static bool IsFloat(Value old, Value value)
    {
        if (!old.IsNumber)
            return OriginText.IsDouble(value);
        if (!HasFloatSpelling(old))
            return false;
        if (OriginText.IsDouble(value))
            return true;

        // The sum of whole floats is an integer. Only the same number, as 2 for 2.0, asks for the other type.
        return value.IsNumber && double.IsInteger(Numbers.ToDouble(old)) && value != old;
    }

    /// <summary>An edited value in which each new float that is whole ends in <c>.0</c>.</summary>
    public static Value Spell(Value old, Value value, Lineage lineage)
    {
        if (IsAsRead(value))
            return value;
        if (value.IsNumber && IsFloat(old, value) && !HasFloatSpelling(value))
            return AsFloat(value);
        if (!Marks.MayHoldOrigins(value))
            return value;

        StackGuard.Check();
        var spelt = new ContainerEdit(value);
        foreach (var (slot, oldChild) in OldChildren(old, value, lineage).Index())
            spelt.Replace(slot, Spell(oldChild, value.Items[slot], lineage));
        var result = spelt.Build();
        return old.Count > 0 && old.IsArray && result.IsArray && old.All(IsSpeltAsFloat) ? Unmixed(result) : result;
    }

    // A list of floats must not get both kinds of number just because some of its old items were whole.
    private static Value Unmixed(Value list)
    {
        if (!list.Any(item => IsSpeltAsFloat(item) && !IsAsRead(item) && double.IsInteger(Numbers.ToDouble(item))))
            return list;
        var floats = new ContainerEdit(list);
        foreach (var (slot, item) in list.Index())
        {
            if (item.IsNumber && !IsSpeltAsFloat(item) && !IsAsRead(item))
                floats.Replace(slot, AsFloat(item));
        }

        return floats.Build();
    }

    private static bool IsAsRead(Value value) => Origin.Of(value) is { Text: TomlSource, Descent: Descent.Read };

    private static bool IsSpeltAsFloat(Value value) => value.IsNumber && HasFloatSpelling(value);

    // It is still the same item, whether it was set in a place or computed from one.
    private static Value AsFloat(Value whole)
    {
        var spelt = NumberText.Keep(whole.ToJson() + ".0");
        return Origin.Trace(whole).IsTrace ? Origin.Derive(whole, spelt) : Origin.InPlaceOf(whole, spelt);
    }

    private static bool HasFloatSpelling(Value number) => number.ToJson().AsSpan().ContainsAny(".eE");

    /// <summary>For each child of a container, the one whose place it takes, or missing.</summary>
    private static IEnumerable<Value> OldChildren(Value old, Value value, Lineage lineage)
    {
        if (old.Form != value.Form)
            return Enumerable.Repeat(Value.Missing, value.Count);
        return value.IsObject
            ? lineage.OldKeys(old, value).Zip(value.Keys, (oldKey, key) => old[oldKey ?? key])
            : lineage.OldItems(old, value).Select((oldIndex, index) => old[oldIndex < 0 ? index : oldIndex]);
    }
}
