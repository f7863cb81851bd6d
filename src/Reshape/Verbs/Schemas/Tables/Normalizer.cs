using System.Runtime.InteropServices;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Turns nested entities into tables, in one pass: <c>{id: 1, author: {id: 7}}</c> becomes the row
/// <c>{id: 1, author: 7}</c> and a row in the table of authors.
/// </summary>
internal sealed class Normalizer(RelationSet relations)
{
    private readonly OrderedDictionary<string, Table> _tables = [];

    public static Value Normalize(Value data, RelationSet relations, string table)
    {
        var normalizer = new Normalizer(relations);
        var top = normalizer.TableNamed(table);
        if (data.IsNullOrMissing)
            return data;
        if (!data.IsContainer)
            throw Description.Needs("normalize", "an entity or an array of entities", data);
        // Only the rows that this adds are wanted, not the ids that it gives.
        if (data.IsArray)
            Link.ReplaceEach(data, top.Add);
        else
            top.Add(data);
        return Value.Object(normalizer._tables.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Build())));
    }

    private Table TableNamed(string name)
    {
        if (!_tables.TryGetValue(name, out var table))
        {
            table = new(this, relations[name]);
            _tables[name] = table;
        }

        return table;
    }

    private Change ToIds(Link link)
    {
        // The table is looked up late, so tables come in the order in which they are first met.
        Table? target = null;
        Func<Value, Value> toId = reference =>
        {
            if (!reference.IsContainer)
                return reference;
            target ??= TableNamed(link.Table);
            return target.Add(reference);
        };
        return Change.Update(held => link.Replace(held, toId));
    }

    /// <summary>
    /// The rows gathered for one table. If an id occurs again, that only adds keys that its row lacks.
    /// </summary>
    private sealed class Table(Normalizer owner, TableShape shape)
    {
        private readonly Change[] _toIds = [.. shape.Links.Select(owner.ToIds)];
        private readonly Dictionary<Value, (int Row, Value Source)> _firstById = [];
        private readonly List<Value> _rows = [];
        private readonly List<(int Row, Value Fields)> _repeats = [];

        /// <summary>Takes an entity and all that it refers to, and gives its id.</summary>
        public Value Add(Value entity)
        {
            StackGuard.Check();
            var id = shape.IdOf(entity);
            ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_firstById, id, out var isKnown);
            // The place in the list is reserved before flattening, since the entities inside may add to this table too,
            // even with the same id.
            if (!isKnown)
            {
                var row = _rows.Count;
                first = (row, entity);
                _rows.Add(default);
                _rows[row] = Flatten(entity);
            }
            else if (!Equality.AreEvidentlyEqual(first.Source, entity))
            {
                // Flattening may grow the dictionary, after which the reference into it is stale.
                var row = first.Row;
                var reserved = _repeats.Count;
                _repeats.Add(default);
                _repeats[reserved] = (row, Flatten(entity));
            }

            return id;
        }

        public Value Build()
        {
            var filled = new Dictionary<int, ObjectBuilder>();
            foreach (var (row, fields) in _repeats)
            {
                // The same layout means the same keys, so there is nothing to add.
                if (fields.Container.Layout == _rows[row].Container.Layout)
                    continue;
                ref var builder = ref CollectionsMarshal.GetValueRefOrAddDefault(filled, row, out _);
                builder ??= new(_rows[row]);
                foreach (var (key, value) in fields.Entries)
                {
                    if (builder[key].IsMissing)
                        builder.Set(key, value);
                }
            }

            foreach (var (row, builder) in filled)
                _rows[row] = builder.Build();
            return Container.ListOf([.. _rows]);
        }

        /// <summary>Replaces the entities inside one with their ids, and adds them to their tables.</summary>
        private Value Flatten(Value entity)
        {
            for (var i = 0; i < _toIds.Length; i++)
                entity = shape.Links[i].Route.Write(entity, _toIds[i]);
            return entity;
        }
    }
}
