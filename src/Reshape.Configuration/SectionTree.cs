using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace Reshape.Configuration;

/// <summary>Builds values from configuration sections.</summary>
internal static class SectionTree
{
    /// <summary>The key under which a section that has children keeps its own value.</summary>
    public const string OwnValue = "$value";

    public static Value Read(string? own, IEnumerable<IConfigurationSection> children)
    {
        StackGuard.Check();
        return Build(own, [.. children.Select(child => (child.Key, Read(child.Value, child.GetChildren())))]);
    }

    /// <summary>Makes one section from its children, which come with numbers in numeric order.</summary>
    public static Value Build(string? own, (string Key, Value Value)[] children)
    {
        if (children.Length == 0)
            return own;
        // An empty array in one layer is an empty value beside the items of another.
        if (!string.IsNullOrEmpty(own))
            return Value.Object([(OwnValue, own), .. children]);
        return children.Index().All(child => child.Item.Key == child.Index.ToString(CultureInfo.InvariantCulture))
            ? Value.Array(children.Select(child => child.Value))
            : Value.Object(children);
    }
}
