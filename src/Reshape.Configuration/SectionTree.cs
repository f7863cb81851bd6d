using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Reshape.Configuration;

/// <summary>Builds values from configuration sections.</summary>
internal static class SectionTree
{
    /// <summary>The key under which a section that has children keeps its own value.</summary>
    public const string OwnValueKey = "$value";

    public static Value Read(string? ownValue, IEnumerable<IConfigurationSection> children)
    {
        StackGuard.Check();
        return Build(ownValue, [.. children.Select(child => (child.Key, Read(child.Value, child.GetChildren())))]);
    }

    /// <summary>
    /// Makes one section from its own value and its children. Keys that are numbers must come in order.
    /// </summary>
    public static Value Build(string? ownValue, (string Key, Value Value)[] children)
    {
        if (children.Length == 0)
            return ownValue;
        // An empty array is stored as "". If another layer gives that section items, the "" is not a value to keep.
        if (!string.IsNullOrEmpty(ownValue))
            return Value.Object([(OwnValueKey, ownValue), .. children]);
        var keysAreIndexes = children
            .Index()
            .All(child => child.Item.Key == child.Index.ToString(CultureInfo.InvariantCulture));
        return keysAreIndexes ? Value.Array(children.Select(child => child.Value)) : Value.Object(children);
    }
}
