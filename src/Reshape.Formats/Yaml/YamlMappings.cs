using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Makes objects of mappings, with their merge keys applied.</summary>
internal static class YamlMappings
{
    /// <summary>The object of a mapping, in which a merge has null as its key.</summary>
    public static Value Build(
        SourceText source,
        ReadOnlySpan<string?> keys,
        ReadOnlySpan<int> keyStarts,
        Value[] values
    )
    {
        var hasMerge = false;
        var seen = keys.Length > KeyLayout.ShortList ? new HashSet<string>(keys.Length) : null;
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] is not { } key)
            {
                if (Inherit(values[i]).IsMissing)
                    throw source.Fault("the merge key << needs a mapping or a list of mappings", keyStarts[i]);
                hasMerge = true;
            }
            else if (seen is null ? keys[..i].Contains(key) : !seen.Add(key))
            {
                throw source.Fault($"the key {Warnings.Show(key)} is repeated", keyStarts[i]);
            }
        }

        return hasMerge ? WithMerges(keys, values) : Container.ObjectOf(LayoutCache.Of(keys!), values);
    }

    /// <summary>
    /// One object with the keys that a merge brings in, or missing if it is neither a mapping nor a list of them. The
    /// first mapping that has a key gives its value.
    /// </summary>
    public static Value Inherit(Value merged)
    {
        if (merged.IsObject)
            return merged;
        if (!merged.IsArray || !merged.All(mapping => mapping.IsObject))
            return default;
        var inherited = new ObjectBuilder();
        foreach (var mapping in merged)
            AddAbsent(inherited, mapping);
        return inherited.Build();
    }

    // A mapping's own keys win over merged ones, wherever they stand.
    private static Value WithMerges(ReadOnlySpan<string?> keys, Value[] values)
    {
        var entries = new ObjectBuilder();
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] is { } key)
                entries.Set(key, values[i]);
            else
                AddAbsent(entries, Inherit(values[i]));
        }

        return entries.Build();
    }

    private static void AddAbsent(ObjectBuilder entries, Value mapping)
    {
        foreach (var (key, value) in mapping.Entries)
        {
            if (entries[key].IsMissing)
                entries.Set(key, value);
        }
    }
}
