using Microsoft.Extensions.Configuration;

namespace Reshape.Configuration;

/// <summary>Reads providers one after another, as values that are ready to merge.</summary>
internal sealed class Layers
{
    private readonly Dictionary<string, string> _spellings = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _objects = new(StringComparer.OrdinalIgnoreCase);

    public Value Read(IConfigurationProvider provider) => Value.Object(Children(provider, null));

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
        var value = SectionTree.Build(provider.TryGet(key, out var own) ? own : null, Children(provider, key));
        if (value.IsObject)
            _objects.Add(key);
        // A provider holds {} as null, which in a merge would wipe out what earlier layers have in that section.
        return (_spellings[key], value.Kind == ValueKind.Null && _objects.Contains(key) ? Value.EmptyObject : value);
    }
}
