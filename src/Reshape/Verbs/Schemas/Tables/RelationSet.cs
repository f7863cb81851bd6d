using System.Collections.Immutable;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>A place in an entity that refers to one row of a table, or to an array of them.</summary>
internal sealed record Link(Route Route, string Table, bool IsMany)
{
    /// <summary>Replaces each reference that the value at this place holds.</summary>
    public Value Replace(Value held, Func<Value, Value> replace)
    {
        if (held.IsNullOrMissing)
            return held;
        if (!IsMany && !held.IsArray)
            return replace(held);
        if (IsMany && held.IsArray)
            return ReplaceEach(held, replace);
        var table = PathText.Quote(Table);
        throw new ReshapeDataException(
            $"expected {(IsMany ? "an array" : "one")} of {table}, but got {Description.Of(held)}"
        )
        {
            Hint = $"in the relations, {table} is one and [{table}] is many",
        };
    }

    public static Value ReplaceEach(Value array, Func<Value, Value> replace)
    {
        var (before, after, i) = (array.Container.Items, new Value[array.Count], 0);
        try
        {
            for (; i < before.Length; i++)
                after[i] = replace(before[i]);
        }
        catch (ReshapeDataException error) when (error.Under(i).PassOn())
        {
            throw;
        }

        return Sharing.Reuse(array, Container.ListOf(after));
    }
}

/// <summary>What the relations say of one table.</summary>
internal sealed record TableShape(string Name, string IdKey, ImmutableArray<Link> Links)
{
    public Value IdOf(Value entity)
    {
        var id = entity[IdKey];
        if (id.IsNumber || id.IsString)
            return id;
        var (table, key) = (PathText.Quote(Name), PathText.Quote(IdKey));
        if (!entity.IsObject)
            throw new ReshapeDataException($"an entity of {table} must be an object, but got {Description.Of(entity)}");
        if (!id.IsNullOrMissing)
            throw new ReshapeDataException(
                $"the {key} of an entity of {table} must be a string or a number, but got {Description.Of(id)}"
            );
        throw new ReshapeDataException($"an entity of {table} has no {key}")
        {
            Hint = "\"$id\" in the relations names another id key",
        };
    }
}

/// <summary>Compiled relations: for each table that they mention, its id key and its links.</summary>
internal sealed class RelationSet(ImmutableDictionary<string, TableShape> tables)
{
    public static readonly RelationSet Empty = new(ImmutableDictionary<string, TableShape>.Empty);

    private const string IdOption = "$id";

    /// <summary>
    /// Finds a table. One that the relations never mention is a slip of the pen, unless there are no relations at all.
    /// </summary>
    public TableShape this[string name] =>
        tables.GetValueOrDefault(name)
        ?? (
            tables.IsEmpty
                ? Plain(name)
                : throw new Definition(name).Unknown("table", name, [.. tables.Keys.Order(StringComparer.Ordinal)])
        );

    /// <summary>Gives these relations and those written as data.</summary>
    public RelationSet With(Value relations)
    {
        var (definition, all) = (new Definition(relations), tables.ToBuilder());
        foreach (var name in definition.Keys("an object that maps the names of tables to their relations"))
        {
            var table = all.GetValueOrDefault(name) ?? Plain(name);
            foreach (var key in definition[name].Keys("an object that maps fields to tables"))
            {
                var entry = definition[name][key];
                table =
                    key == IdOption
                        ? table with
                        {
                            IdKey = entry.Text("the name of the id key"),
                        }
                        : table with
                        {
                            Links = table.Links.Add(LoadLink(table, key, entry)),
                        };
            }

            all[name] = table;
            foreach (var link in table.Links)
                all.TryAdd(link.Table, Plain(link.Table));
        }

        return new(all.ToImmutable());
    }

    private static TableShape Plain(string name) => new(name, "id", []);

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
        if (
            table.Links.FirstOrDefault(link =>
                link.Route.Steps.Zip(route.Steps).All(pair => pair.First.Equals(pair.Second))
            ) is
            { } earlier
        )
            throw entry.Mistake(
                $"the relation at {route} overlaps the one at {earlier.Route}",
                "the fields of a related entity belong under its own table"
            );
        var isMany = entry.Value.IsArray && entry.Value.Count == 1;
        return new(route, (isMany ? entry[0] : entry).Text("the name of a table, or that name in an array"), isMany);
    }
}
