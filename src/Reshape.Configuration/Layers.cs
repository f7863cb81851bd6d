using Microsoft.Extensions.Configuration;

namespace Reshape.Configuration;

/// <summary>Reads providers one after another, as values that are ready to merge.</summary>
internal sealed class Layers
{
    // For each full key, the spelling of its last part in the first provider that has it.
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);

    // The full keys at which some provider so far has had an object.
    private readonly HashSet<string> _objectKeys = new(StringComparer.OrdinalIgnoreCase);

    public Value Read(IConfigurationProvider provider) => Value.Object(Children(provider, section: null));

    private (string Key, Value Value)[] Children(IConfigurationProvider provider, string? section)
    {
        StackGuard.Check();
        return
        [
            .. provider
                .GetChildKeys([], section)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(name => Child(provider, section, name)),
        ];
    }

    private (string Key, Value Value) Child(IConfigurationProvider provider, string? section, string name)
    {
        var key = section is null ? name : ConfigurationPath.Combine(section, name);
        _spellings.TryAdd(key, name);
        var ownValue = provider.TryGet(key, out var text) ? text : null;
        var value = SectionTree.Build(ownValue, Children(provider, key));
        if (value.IsObject)
            _objectKeys.Add(key);
        // A provider holds {} as null, which in a merge would wipe out what earlier layers have in that section.
        if (value.Kind == ValueKind.Null && _objectKeys.Contains(key))
            value = Value.EmptyObject;
        return (_spellings[key], value);
    }
}
