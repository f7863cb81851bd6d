using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The verbs that make several rows of one, or give all rows the same keys.</summary>
internal static class TableVerbs
{
    /// <summary>
    /// As in <c>flatMap</c>, null and missing give no row, and any other value but an array gives one.
    /// </summary>
    public static Stage Unnest(PathSource path) => new RowsStage("unnest", row =>
        {
            var route = path.For(row);
            var found = route.Locate(row);
            if (found.Count > 1)
                throw new ReshapeDataException($"unnest needs a path to one array, but {route} leads to several places")
                {
                    Hint = "unnest the outer array first",
                };
            if (found is not [{ Value: { IsNullOrMissing: false } nested }])
                return [];
            if (!nested.IsArray)
                return [row];
            return nested.Select(item => route.Write(row, Change.Update(_ => item)));
        });

    /// <summary>A row that has none of the fields stays as it is, so that nothing is lost.</summary>
    public static Stage Unpivot(PathSource[] paths)
    {
        var removeAll = EditVerbs.Remove("unpivot", paths);
        return new RowsStage("unpivot", row =>
        {
            var cells = paths
                .SelectMany(path => path.For(row).Locate(row))
                .DistinctBy(cell => cell.Place.Path)
                .ToList();
            if (cells.Count == 0)
                return [row];
            var others = removeAll.Apply(row);
            if (!others.IsObject)
                throw new ReshapeDataException("unpivot needs paths to fields, not to the whole row");
            var layout = WithNewKey(WithNewKey(others.Container.Layout, "key"), "value");
            return cells.Select(cell => Container.ObjectOf(layout, [.. others.Items, NameOf(cell.Place), cell.Value]));
        });
    }

    /// <summary>Gives every row all the keys that any has, in order of first sight.</summary>
    public static Stage FillKeys(Value filler) => new WholeList("fillKeys", list =>
        {
            const long BytesPerField = 16;
            var blank = new ObjectBuilder();
            long fields = 0;
            FlattenStage.AddItems(list, row =>
            {
                if (!row.IsObject)
                    throw Description.Needs("fillKeys", "objects", row);
                blank.SetAll(row);
                fields += row.Count;
                return true;
            });

            var all = blank.Build().Container.Layout;
            Limits.CheckSize(BytesPerField * (((long)all.Keys.Length * list.Count) - fields));
            return Sharing.Reuse(list, Container.ListOf([.. list.Select(row => Filled(row, all, filler.OrNull()))]));
        });

    private static Value Filled(Value row, KeyLayout all, Value filler)
    {
        if (row.Container.Layout.Keys.AsSpan().SequenceEqual(all.Keys))
            return row;
        var values = Array.ConvertAll(all.Keys, key => row[key] is { IsMissing: false } value ? value : filler);
        return Container.ObjectOf(all, values);
    }

    private static string NameOf(Place place) => place.Outer == Place.Top ? place.Part.Key! : place.Path;

    private static KeyLayout WithNewKey(KeyLayout layout, string key)
    {
        if (layout.Find(key) < 0)
            return layout.With(key);
        throw new ReshapeDataException($"unpivot would overwrite the field {PathText.Quote(key)}")
        {
            Hint = $"first write rename(.{key}, \"…\")",
        };
    }

    /// <summary>Replaces each object by the rows that a function makes of it.</summary>
    private sealed class RowsStage(string name, Func<Value, IEnumerable<Value>> rowsOf) : ItemStage(name)
    {
        protected override Sink CreateSink(Sink next) => new Run(this, rowsOf, next);

        private sealed class Run(Stage stage, Func<Value, IEnumerable<Value>> rowsOf, Sink next)
            : Sink(stage, Copying.OnlyWhatIsHeld)
        {
            protected override bool Accept(Value item) =>
                item.IsObject ? rowsOf(item).All(next.Add) : throw Description.Needs(Stage!.Name, "objects", item);
        }
    }
}
