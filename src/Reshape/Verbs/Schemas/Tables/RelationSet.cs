using System.Collections.Immutable;
using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>Compiled relations: for each table that they mention, its id key and its links.</summary>
internal sealed class RelationSet(ImmutableDictionary<string, TableShape> tables)
{
    public static readonly RelationSet Empty = new(ImmutableDictionary<string, TableShape>.Empty);

    private const string IdOption = "$id";

    /// <summary>
    /// Finds a table. One that the relations never mention is taken for a misspelling, unless there are no relations at
    /// all.
    /// </summary>
    public TableShape this[string name]
    {
        get
        {
            if (tables.TryGetValue(name, out var table))
                return table;
            if (tables.IsEmpty)
                return WithoutLinks(name);
            throw new Definition(name).Unknown("table", name, [.. tables.Keys.Order(StringComparer.Ordinal)]);
        }
    }

    /// <summary>Gives these relations and those written as data.</summary>
    public RelationSet With(Value relations)
    {
        var definition = new Definition(relations);
        var all = tables.ToBuilder();
        foreach (var name in definition.Keys("an object that maps the names of tables to their relations"))
        {
            var table = all.GetValueOrDefault(name) ?? WithoutLinks(name);
            foreach (var key in definition[name].Keys("an object that maps fields to tables"))
            {
                var entry = definition[name][key];
                if (key == IdOption)
                    table = table with { IdKey = entry.Text("the name of the id key") };
                else
                    table = table with { Links = table.Links.Add(LoadLink(table, key, entry)) };
            }

            all[name] = table;
            foreach (var link in table.Links)
                all.TryAdd(link.Table, WithoutLinks(link.Table));
        }

        return new(all.ToImmutable());
    }

    private static TableShape WithoutLinks(string name) => new(name, "id", []);

    private static Link LoadLink(TableShape table, string path, Definition entry)
    {
        if (path.StartsWith('$'))
            throw entry.Mistake(
                $"unknown option {PathText.Quote(path)}",
                Spelling.Suggest(path, [IdOption])
                    ?? $"the only option is {IdOption}; write a field of this name as .{path}"
            );
        var route = entry.Compile(path, text => PathParser.Parse(text));
        if (route.Steps.Length == 0 || route.Steps.Any(step => step is DescentStep))
            throw entry.Mistake("a relation needs the path of a field, made of keys, indexes and wildcards");
        var earlier = table.Links.FirstOrDefault(link => Overlap(link.Route, route));
        if (earlier is not null)
            throw entry.Mistake(
                $"the relation at {route} overlaps the one at {earlier.Route}",
                "the fields of a related entity belong under its own table"
            );
        var isMany = entry.Value.IsArray && entry.Value.Count == 1;
        var target = isMany ? entry[0] : entry;
        return new(route, target.Text("the name of a table, or that name in an array"), isMany);
    }

    /// <summary>Whether one path starts with the other.</summary>
    private static bool Overlap(Route a, Route b) => a.Steps.Zip(b.Steps).All(pair => pair.First.Equals(pair.Second));
}
