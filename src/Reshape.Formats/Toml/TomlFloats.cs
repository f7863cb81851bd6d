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
            return value.Form == Form.Double;
        if (!HasFloatSpelling(old))
            return false;
        if (value.Form == Form.Double)
            return true;

        // Arithmetic on a whole float gives an integer. Only the same number, as 2 for 2.0, asks for the other type.
        return value.IsNumber && double.IsInteger(Numbers.ToDouble(old)) && value != old;
    }

    /// <summary>An edited value in which each new float that is whole ends in <c>.0</c>.</summary>
    public static Value Spell(Value old, Value value, Lineage lineage)
    {
        if (Origin.Of(value) is { Text: TomlSource, Descent: Descent.Read })
            return value;
        if (value.IsNumber && IsFloat(old, value) && !HasFloatSpelling(value))
            return Origin.InPlaceOf(value, NumberText.Keep(value.ToJson() + ".0"));
        if (!Marks.MayHoldOrigins(value))
            return value;

        StackGuard.Check();
        var spelt = new ContainerEdit(value);
        foreach (var (slot, oldChild) in OldChildren(old, value, lineage).Index())
            spelt.Replace(slot, Spell(oldChild, value.Items[slot], lineage));
        return spelt.Build();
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
