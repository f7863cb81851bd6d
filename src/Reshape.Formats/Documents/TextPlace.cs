using Reshape.Formats.Editing;
using Reshape.Formats.Env;
using Reshape.Formats.Text;
using Reshape.Formats.Toml;
using Reshape.Formats.Yaml;
using Reshape.Values;

namespace Reshape.Formats.Documents;

/// <summary>The line on which a value of a YAML, TOML or .env text starts, with its key if it has one.</summary>
/// <param name="Part">Its key or index.</param>
/// <param name="Line">The line, counted from 1.</param>
/// <param name="Children">
/// The places inside it, found as they are asked for. If a key repeats, the first counts.
/// </param>
internal sealed record TextPlace(PathPart Part, int Line, IEnumerable<TextPlace> Children)
{
    /// <summary>The place of a whole document, or null if it was not read from such a text.</summary>
    public static TextPlace? Of(Value document)
    {
        var origin = Origin.Of(document);
        return origin.Text switch
        {
            YamlSource yaml => OfRoot(yaml.Tree[origin.Node], yaml.Source),
            EnvSource env => OfRoot(env.Root, env.Source),
            TomlSource toml => new(default, Line: 1, ChildrenOf(toml.Root, toml.Source)),
            _ => null,
        };
    }

    private static TextPlace OfRoot(Node root, SourceText source)
    {
        // A block's own start takes in the comments above it.
        var start = root is { Style: NodeStyle.Lines, Members: [var first, ..] } ? first.Start : root.Start;
        return new(default, source.LineOf(start), ChildrenOf(root, source));
    }

    // What an alias or a merge brings in has its line under the anchor, which is where it can be corrected.
    private static IEnumerable<TextPlace> ChildrenOf(Node node, SourceText source)
    {
        StackGuard.Check();
        node = (node as YamlNode)?.Target ?? node;
        foreach (var (index, member) in node.Members.Index())
        {
            if (node.Value.IsArray || member.Key is not null)
                yield return new(new(member.Key, index), source.LineOf(member.Start), ChildrenOf(member.Node, source));
        }

        foreach (var merge in node.Members.Where(member => node.Value.IsObject && member.Key is null))
        {
            var merged = ChildrenOf(merge.Node, source);
            foreach (var place in merge.Node.Value.IsArray ? merged.SelectMany(mapping => mapping.Children) : merged)
                yield return place;
        }
    }

    private static IEnumerable<TextPlace> ChildrenOf(TomlPart part, SourceText source) =>
        part switch
        {
            TomlTable table => table.Parts.Select(entry => OfPart(entry.Key, entry.Value, source)),
            TomlTableList list => list.Tables.Select((table, index) => OfPart(index, table, source)),
            _ => ChildrenOf(((TomlStatement)part).Member.Node, source),
        };

    private static TextPlace OfPart(PathPart key, TomlPart part, SourceText source)
    {
        var start = part is TomlTable { OwnSection: { } header } ? header.Start : part.Mentions[0].Start;
        return new(key, source.LineOf(start), ChildrenOf(part, source));
    }
}
