using System.Globalization;
using Microsoft.Extensions.Configuration;
using Reshape.Values;

namespace Reshape.Configuration;

/// <summary>Flattens a value into configuration keys and text, as the JSON provider of .NET 10 does.</summary>
internal static class Settings
{
    public static Dictionary<string, string?> From(Value value)
    {
        if (!value.IsObject)
            throw new ReshapeDataException(
                $"a configuration source needs an object, but this value's kind is {Description.KindName(value)}"
            );
        var settings = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        AddChildren(settings, section: null, value);
        return settings;
    }

    private static void AddChildren(Dictionary<string, string?> settings, string? section, Value container)
    {
        StackGuard.Check();
        for (var i = 0; i < container.Count; i++)
        {
            var name = container.IsObject ? container.Container.KeyAt(i) : i.ToString(CultureInfo.InvariantCulture);
            var key = KeyOf(section, name);
            var child = container.Items[i];
            if (child.Count > 0)
                AddChildren(settings, key, child);
            else if (!settings.TryAdd(key, TextOf(child)))
                throw new ReshapeDataException($"two values have the configuration key {PathText.Quote(key)}")
                {
                    Hint = "configuration keys ignore case, and ':' nests",
                };
        }
    }

    private static string KeyOf(string? section, string name)
    {
        if (section is null)
            return name;
        return name == SectionTree.OwnValueKey ? section : ConfigurationPath.Combine(section, name);
    }

    // An array or object that gets here is empty.
    private static string? TextOf(Value leaf) =>
        leaf.Kind switch
        {
            ValueKind.Null or ValueKind.Object => null,
            ValueKind.Array => "",
            ValueKind.Boolean => leaf.AsBoolean() ? bool.TrueString : bool.FalseString,
            _ => leaf.ToString(),
        };
}
