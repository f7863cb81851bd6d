using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Makes objects of mappings, with their merge keys applied.</summary>
internal static class YamlMappings
{
    public static YamlNode[] MergedBy(SourceText source, List<Member> members)
    {
        YamlNode[] merged = [];
        foreach (var merge in members.Where(member => member.Key is null))
        {
            var node = (YamlNode)merge.Node;
            merged =
            [
                .. merged,
                .. node.Value.IsArray ? (node.Target ?? node).Members.Select(item => (YamlNode)item.Node) : [node],
            ];
            if (!Array.TrueForAll(merged, mapping => mapping.Value.IsObject))
                throw source.Fault("the merge key << needs a mapping or a list of mappings", merge.Start);
        }

        return merged;
    }

    public static Value Inherit(IEnumerable<Value> mappings)
    {
        var inherited = new ObjectBuilder();
        foreach (var (key, value) in mappings.SelectMany(mapping => mapping.Entries))
            inherited.Set(key, inherited[key].IsMissing ? value : inherited[key]);
        return inherited.Build();
    }

    public static Value Build(SourceText source, List<Member> members, YamlNode[] merged)
    {
        var entries = new ObjectBuilder();
        var own = new HashSet<string>(members.Count);
        foreach (var member in members)
        {
            if (member.Key is { } key)
            {
                entries.Set(
                    own.Add(key) ? key : throw source.Fault($"the key {Warnings.Show(key)} is repeated", member.Start),
                    member.Node.Value
                );
                continue;
            }

            foreach (
                var (name, value) in Inherit(merged.Select(mapping => mapping.Value))
                    .Entries.Where(entry => !own.Contains(entry.Key))
            )
                entries.Set(name, value);
        }

        return entries.Build();
    }
}
