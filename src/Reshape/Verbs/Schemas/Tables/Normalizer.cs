using System.Runtime.InteropServices;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>Turns nested entities into tables, in one pass.</summary>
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
        _ = data.IsArray ? Link.ReplaceEach(data, top.Add) : top.Add(data);
        return Value.Object(normalizer._tables.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Build())));
    }

    private Table TableNamed(string name) =>
        _tables.TryGetValue(name, out var table) ? table : _tables[name] = new(this, relations[name]);

    private Change ToIds(Link link)
    {
        // The table is looked up late, so that tables come in order of first sight.
        Table? target = null;
        Func<Value, Value> toId = reference =>
            reference.IsContainer ? (target ??= TableNamed(link.Table)).Add(reference) : reference;
        return Change.Update(held => link.Replace(held, toId));
    }

    private sealed class Table(Normalizer owner, TableShape shape)
    {
        private readonly Change[] _toIds = [.. shape.Links.Select(owner.ToIds)];
        private readonly Dictionary<Value, (int Row, Value Source)> _firstSights = [];
        private readonly List<Value> _rows = [];
        private readonly List<(int Row, Value Fields)> _laterSights = [];

        /// <summary>Takes an entity and all that it refers to, and gives its id.</summary>
        public Value Add(Value entity)
        {
            StackGuard.Check();
            var id = shape.IdOf(entity);
            ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_firstSights, id, out var isKnown);
            // A sighting takes its place in line before the entities inside it do, since one of them may be itself
            // again.
            if (!isKnown)
            {
                var row = _rows.Count;
                first = (row, entity);
                _rows.Add(default);
                _rows[row] = Flatten(entity);
            }
            else if (!Equality.AreEvidentlyEqual(first.Source, entity))
            {
                var (row, turn) = (first.Row, _laterSights.Count);
                _laterSights.Add(default);
                _laterSights[turn] = (row, Flatten(entity));
            }

            return id;
        }

        public Value Build()
        {
            var filled = new Dictionary<int, ObjectBuilder>();
            foreach (var (row, fields) in _laterSights)
            {
                if (fields.Container.Layout == _rows[row].Container.Layout)
                    continue;
                var builder = CollectionsMarshal.GetValueRefOrAddDefault(filled, row, out _) ??= new(_rows[row]);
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

        private Value Flatten(Value entity)
        {
            for (var i = 0; i < _toIds.Length; i++)
                entity = shape.Links[i].Route.Write(entity, _toIds[i]);
            return entity;
        }
    }
}
