using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Turns tables back into nested entities. A row is built once and shared by all that refer to it. A reference to a row
/// that is still being built stays an id, which cuts the cycle.
/// </summary>
/// <remarks>
/// Rows that can all reach each other form a cycle group (a strongly connected component). Where a cycle is cut depends
/// on the row through which the group was entered, so a reference from within the group builds its row anew.
/// </remarks>
internal sealed class Denormalizer(Value data, RelationSet relations)
{
    // Cycles can multiply the copies of a row without bound. A few builds of each row are free, since that work is
    // linear. Later ones count towards the size limit, with a surcharge, as a copy takes far more memory than its JSON.
    private const int FreeBuilds = 16;
    private const int BytesPerCopy = 1024;

    private readonly Dictionary<string, Table> _tables = [];

    // Rows that were built as part of a cycle group whose first row is not finished yet.
    private readonly Stack<Row> _awaitingGroup = [];
    private Row? _parent;

    // The least depth of an unfinished row that anything inside the current row refers back to.
    private int _shallowestCut = int.MaxValue;
    private long _copiedBytes;
    private string? _faultPath;

    public static Value Denormalize(Value data, RelationSet relations, string table, Value ids)
    {
        var shape = relations[table];
        if (data.IsNullOrMissing)
            return data;
        if (!data.IsObject)
            throw Description.Needs("denormalize", "an object of tables", data);
        if (ids.IsObject)
            throw BadId(ids);
        if (!ids.IsNullOrMissing && ids.Any(id => id.IsContainer))
            throw BadId(ids.First(id => id.IsContainer));
        return new Denormalizer(data, relations).Run(shape.Name, ids);
    }

    private static ReshapeDataException BadId(Value id) =>
        Description.Needs("denormalize", "ids that are strings or numbers", id);

    private Value Run(string name, Value ids)
    {
        try
        {
            var table = TableNamed(name);
            if (ids.IsNullOrMissing)
                return Container.ListOf([.. table.Rows.Values.Select(row => Expand(table, row))]);
            if (ids.IsArray)
                return Container.ListOf([.. ids.Select(id => Follow(table, id))]);
            return Container.ListOf([Follow(table, ids)]);
        }
        catch (ReshapeDataException error) when (_faultPath is not null)
        {
            // The error has gathered a path in the result, but the fault is in one row of the input.
            error.Parts.Clear();
            error.Path = _faultPath;
            throw;
        }
    }

    private Table TableNamed(string name)
    {
        if (_tables.TryGetValue(name, out var table))
            return table;
        var shape = relations[name];
        var rows = data[name];
        table = new(shape, new(rows.Count), [.. shape.Links.Select(ToEntities)]);
        try
        {
            if (!rows.IsArray && !rows.IsNullOrMissing)
                throw Description.Needs("denormalize", "each table to be an array", rows);
            foreach (var fields in rows.Items)
            {
                var id = shape.IdOf(fields);
                if (!table.Rows.TryAdd(id, new(fields, table.Rows.Count)))
                    throw new ReshapeDataException($"an earlier row also has the id {Description.Preview(id, 60)}");
            }
        }
        catch (ReshapeDataException error)
            when (Blame(error, rows.IsArray ? [name, table.Rows.Count] : [name]).PassOn())
        {
            throw;
        }

        _tables[name] = table;
        return table;
    }

    private Change ToEntities(Link link)
    {
        // The table is read when it is first needed, since tables may refer to each other.
        Table? target = null;
        Func<Value, Value> follow = id =>
        {
            target ??= TableNamed(link.Table);
            return Follow(target, id);
        };
        return Change.Update(held => link.Replace(held, follow));
    }

    /// <summary>The entity with an id, or the id itself if there is no such row or it would close a cycle.</summary>
    private Value Follow(Table table, Value id)
    {
        if (id.IsContainer || !table.Rows.TryGetValue(id, out var row))
            return id;
        var isBeingBuilt = row.Depth > 0;
        if (!isBeingBuilt)
            return Expand(table, row);
        _shallowestCut = Math.Min(_shallowestCut, row.Depth);
        return id;
    }

    private Value Expand(Table table, Row row)
    {
        if (table.ToEntities.Length == 0)
            return row.Fields;
        if (!row.SharedEntity.IsMissing && row.CycleGroup != _parent?.CycleGroup)
            return row.SharedEntity;

        var parent = _parent;
        var cutOutside = _shallowestCut;
        var awaitingBefore = _awaitingGroup.Count;
        _parent = row;
        _shallowestCut = int.MaxValue;
        row.Depth = (parent?.Depth ?? 0) + 1;

        var entity = Build(table, row);
        if (_shallowestCut >= row.Depth)
        {
            // Nothing inside refers above this row, so it is the first of its cycle group. The rows that have waited
            // since it began are the rest of the group.
            row.SharedEntity = entity;
            row.CycleGroup ??= row;
            while (_awaitingGroup.Count > awaitingBefore)
                _awaitingGroup.Pop().CycleGroup = row.CycleGroup;
        }
        else if (row.Builds == 0)
        {
            _awaitingGroup.Push(row);
        }

        _parent = parent;
        _shallowestCut = Math.Min(cutOutside, _shallowestCut);
        row.Depth = 0;
        row.Builds++;
        return entity;
    }

    private Value Build(Table table, Row row)
    {
        var entity = row.Fields;
        try
        {
            StackGuard.Check();
            if (!Limits.AllowsBuilding(row.Depth, 0))
                throw Limits.TooDeep();
            if (row.Builds >= FreeBuilds)
                CountCopy(entity);
            for (var i = 0; i < table.ToEntities.Length; i++)
                entity = table.Shape.Links[i].Route.Write(entity, table.ToEntities[i]);
            return entity;
        }
        catch (ReshapeDataException error)
            when (_faultPath is null && Blame(error, [table.Shape.Name, row.Index]).PassOn())
        {
            throw;
        }
    }

    private void CountCopy(Value fields)
    {
        _copiedBytes += BytesPerCopy + fields.JsonSize;
        if (Limits.AllowsBuilding(0, _copiedBytes))
            return;
        throw new ReshapeDataException(Limits.TooLarge().Reason)
        {
            Hint =
                "these rows refer to each other in cycles; leave out a relation that points back, or ask for fewer ids",
        };
    }

    /// <summary>Remembers where in the input an error arose, for <see cref="Run"/> to report.</summary>
    private ReshapeDataException Blame(ReshapeDataException error, PathPart[] place)
    {
        _faultPath = PathText.Join(PathText.Print(place), error.Path ?? "");
        return error;
    }

    /// <summary>The rows of a table by id, and for each of its links the change that turns ids into entities.</summary>
    private sealed record Table(TableShape Shape, OrderedDictionary<Value, Row> Rows, Change[] ToEntities);

    /// <summary>A row of the input, and how far its building has got.</summary>
    private sealed class Row(Value fields, int index)
    {
        public Value Fields => fields;

        public int Index => index;

        /// <summary>How far down it is while it is being built, counted from 1, and 0 at other times.</summary>
        public int Depth { get; set; }

        public int Builds { get; set; }

        /// <summary>The entity as it is seen from outside its cycle group.</summary>
        public Value SharedEntity { get; set; }

        /// <summary>The row that stands for its cycle group, once the whole group is known.</summary>
        public Row? CycleGroup { get; set; }
    }
}
