using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Turns tables back into nested entities. A row is built once and shared by all that refer to it. The exception is a
/// reference from within the row's own ring (the rows that it reaches and that reach it): where that stops depends on
/// the way in, so it is built each time.
/// </summary>
internal sealed class Denormalizer(Value data, RelationSet relations)
{
    // Rings can multiply without bound, and a copy takes far more memory than its JSON.
    // So past a few for each row, which keeps the work linear, copies are held to the size limit by an estimate.
    private const int FreeBuilds = 16;
    private const int BytesPerCopy = 1024;

    private readonly Dictionary<string, Table> _tables = [];
    private readonly Stack<Row> _awaitingRing = [];
    private Row? _parent;
    private int _highestCut = int.MaxValue;
    private long _copiedBytes;
    private string? _faultPath;

    public static Value Denormalize(Value data, RelationSet relations, string table, Value ids)
    {
        var shape = relations[table];
        if (data.IsNullOrMissing)
            return data;
        if (!data.IsObject)
            throw Description.Needs("denormalize", "an object of tables", data);
        if (!ids.IsNullOrMissing && (ids.IsObject || ids.Any(id => id.IsContainer)))
            throw Description.Needs(
                "denormalize",
                "ids that are strings or numbers",
                ids.IsObject ? ids : ids.First(id => id.IsContainer)
            );
        return new Denormalizer(data, relations).Run(shape.Name, ids);
    }

    private Value Run(string name, Value ids)
    {
        try
        {
            var table = TableNamed(name);
            return Container.ListOf(
                ids.IsNullOrMissing ? [.. table.Rows.Values.Select(row => Expand(table, row))]
                : ids.IsArray ? [.. ids.Select(id => Follow(table, id))]
                : [Follow(table, ids)]
            );
        }
        catch (ReshapeDataException error) when (_faultPath is not null)
        {
            // The error has gathered the way through the result, but the fault is in one row of the input.
            error.Parts.Clear();
            error.Path = _faultPath;
            throw;
        }
    }

    private Table TableNamed(string name)
    {
        if (_tables.TryGetValue(name, out var table))
            return table;
        var (shape, rows) = (relations[name], data[name]);
        table = new(shape, new(rows.Count), [.. shape.Links.Select(ToEntities)]);
        try
        {
            if (!rows.IsArray && !rows.IsNullOrMissing)
                throw Description.Needs("denormalize", "each table to be an array", rows);
            foreach (var fields in rows.Items)
            {
                if (shape.IdOf(fields) is var id && !table.Rows.TryAdd(id, new(fields, table.Rows.Count)))
                    throw new ReshapeDataException($"an earlier row also has the id {Description.Preview(id, 60)}");
            }
        }
        catch (ReshapeDataException error)
            when (Blame(error, rows.IsArray ? [name, table.Rows.Count] : [name]).PassOn())
        {
            throw;
        }

        return _tables[name] = table;
    }

    private Change ToEntities(Link link)
    {
        Table? target = null;
        Func<Value, Value> follow = id => Follow(target ??= TableNamed(link.Table), id);
        return Change.Update(held => link.Replace(held, follow));
    }

    private Value Follow(Table table, Value id)
    {
        if (id.IsContainer || !table.Rows.TryGetValue(id, out var row))
            return id;
        if (row.Depth == 0)
            return Expand(table, row);
        _highestCut = Math.Min(_highestCut, row.Depth);
        return id;
    }

    private Value Expand(Table table, Row row)
    {
        if (table.ToEntities.Length == 0)
            return row.Fields;
        if (!row.Whole.IsMissing && row.Ring != _parent?.Ring)
            return row.Whole;
        var (parent, cutOutside, waiting) = (_parent, _highestCut, _awaitingRing.Count);
        (_parent, _highestCut, row.Depth) = (row, int.MaxValue, (parent?.Depth ?? 0) + 1);
        var entity = Build(table, row);
        if (_highestCut >= row.Depth)
        {
            // Nothing inside refers above this row, so it is the way into its ring, and the rows that waited are the
            // rest of the ring.
            (row.Whole, row.Ring) = (entity, row.Ring ?? row);
            while (_awaitingRing.Count > waiting)
                _awaitingRing.Pop().Ring = row.Ring;
        }
        else if (row.Builds == 0)
        {
            _awaitingRing.Push(row);
        }

        (_parent, _highestCut, row.Depth, row.Builds) = (parent, Math.Min(cutOutside, _highestCut), 0, row.Builds + 1);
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
            if (row.Builds >= FreeBuilds && !Limits.AllowsBuilding(0, _copiedBytes += BytesPerCopy + entity.JsonSize))
                throw new ReshapeDataException(Limits.TooLarge().Reason)
                {
                    Hint =
                        "these rows refer to each other in cycles; leave out a relation that points back, or ask for fewer ids",
                };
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

    private ReshapeDataException Blame(ReshapeDataException error, PathPart[] place)
    {
        _faultPath = PathText.Join(PathText.Print(place), error.Path ?? "");
        return error;
    }

    private sealed record Table(TableShape Shape, OrderedDictionary<Value, Row> Rows, Change[] ToEntities);

    private sealed class Row(Value fields, int index)
    {
        public Value Fields => fields;

        public int Index => index;

        /// <summary>How far down it is while it is being built, counted from 1, and 0 at other times.</summary>
        public int Depth { get; set; }

        public int Builds { get; set; }

        /// <summary>The entity as it is seen from outside its ring.</summary>
        public Value Whole { get; set; }

        /// <summary>The row that stands for its ring, once the whole ring is known.</summary>
        public Row? Ring { get; set; }
    }
}
