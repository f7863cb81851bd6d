using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Makes objects of mappings, with their merge keys applied.</summary>
internal static class YamlMappings
{
    /// <summary>The mappings that <c>&lt;&lt;: *a</c> or <c>&lt;&lt;: [*a, *b]</c> brings in, in order.</summary>
    public static YamlNode[] MergedBy(SourceText source, List<Member> members)
    {
        YamlNode[] merged = [];
        foreach (var merge in members.Where(member => member.Key is null))
        {
            var node = (YamlNode)merge.Node;
            if (node.Value.IsArray)
            {
                var list = node.Target ?? node;
                merged = [.. merged, .. list.Members.Select(item => (YamlNode)item.Node)];
            }
            else
            {
                merged = [.. merged, node];
            }

            if (!Array.TrueForAll(merged, mapping => mapping.Value.IsObject))
                throw source.Fault("the merge key << needs a mapping or a list of mappings", merge.Start);
        }

        return merged;
    }

    /// <summary>One object with the keys of all. The first mapping that has a key gives its value.</summary>
    public static Value Inherit(IEnumerable<Value> mappings)
    {
        var inherited = new ObjectBuilder();
        foreach (var (key, value) in mappings.SelectMany(mapping => mapping.Entries))
            inherited.Set(key, inherited[key].IsMissing ? value : inherited[key]);
        return inherited.Build();
    }

    /// <summary>The object of a mapping. Its own keys win over merged ones, wherever they stand.</summary>
    public static Value Build(SourceText source, List<Member> members, YamlNode[] merged)
    {
        var entries = new ObjectBuilder();
        var own = new HashSet<string>(members.Count);
        foreach (var member in members)
        {
            if (member.Key is { } key)
            {
                if (!own.Add(key))
                    throw source.Fault($"the key {Warnings.Show(key)} is repeated", member.Start);
                entries.Set(key, member.Node.Value);
                continue;
            }

            var inherited = Inherit(merged.Select(mapping => mapping.Value));
            foreach (var (name, value) in inherited.Entries.Where(entry => !own.Contains(entry.Key)))
                entries.Set(name, value);
        }

        return entries.Build();
    }
}
