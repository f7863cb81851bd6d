using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that join, measure and turn lists of rows.</summary>
internal static class TableFunctions
{
    public static Function[] Rows() =>
        [
            Join(
                "innerJoin",
                JoinKind.Inner,
                "One row for each item and each row of other with the same key, with the fields of both. A null key matches nothing. A field that the item has too gets _2, unless it is the key.",
                "[{id: 1, n: 5}, {id: 2}] | innerJoin([{id: 1, n: 7}], .id)"
            ),
            Join(
                "leftJoin",
                JoinKind.Left,
                "As innerJoin, but an item with no match stays as it is.",
                "[{c: \"x\"}, {c: \"y\"}] | leftJoin([{code: \"x\", n: 7}], .c, .code)"
            ),
            Join(
                "antiJoin",
                JoinKind.Anti,
                "The items that match no row of other.",
                "[{id: 1}, {id: 2}] | antiJoin([{id: 1}], .id)"
            ),
            new(
                "groupBy",
                "key:groupKey, valueKey:key?",
                "An object with the items, or what valueKey gives, in a list under their key as text.",
                "[{c: \"x\", n: 1}, {c: \"x\", n: 2}] | groupBy(.c, .n)",
                a => new GroupByStage(a.GroupKey(0), a.OptionalKey(1), counts: false)
            ),
            new(
                "countBy",
                "key:groupKey?",
                "An object with the number of items under each key as text.",
                "[{c: \"x\"}, {c: \"y\"}, {c: \"x\"}] | countBy(.c)",
                a => new GroupByStage(a.GroupKey(0), null, counts: true)
            ),
            new(
                "minBy",
                "key",
                "The first item with the least key, skipping null. It is null for none.",
                "[{n: 2}, {n: 1}, {}] | minBy(.n)",
                a => new BestItemStage(a.Key(0), wantsGreatest: false)
            ),
            new(
                "maxBy",
                "key",
                "The first item with the greatest key, skipping null. It is null for none.",
                "[{n: 2}, {n: 1}, {}] | maxBy(.n)",
                a => new BestItemStage(a.Key(0), wantsGreatest: true)
            ),
            new(
                "median",
                "key?",
                "The middle key, or the mean of the two in the middle, skipping null. It is null for none.",
                "[{n: 1}, {n: 9}, {n: 4}] | median(.n)",
                a => StatisticStage.Percentile(a.Name, a.Key(0), a.Route(0), 50)
            ),
            new(
                "percentile",
                "key, percent",
                "The value at a percentage, from 0 to 100, of the way through the sorted keys. It interpolates between the two nearest.",
                "[{n: 1}, {n: 9}, {n: 4}] | percentile(.n, 90)",
                a => StatisticStage.Percentile(a.Name, a.Key(0), a.Route(0), a.Value(1))
            ),
            new(
                "stddev",
                "key?",
                "The standard deviation of a sample: the items, or what key gives. It skips null, and is null for fewer than two.",
                "[{n: 1}, {n: 3}, {n: 5}] | stddev(.n)",
                a => StatisticStage.Stddev(a.Key(0), a.Route(0))
            ),
            new(
                "scan",
                "fn:fn3, start, byKey:key?",
                "As reduce, but gives the total after each item. With byKey, each distinct key has its own total.",
                "[2, 3, 4] | scan((total, n) => total + n, 0)",
                Scan
            ),
            new(
                "unnest",
                "path",
                "A copy of each row for each item of the array at the path, with that item in its place. An empty array, null or missing gives no row.",
                "[{id: 1, tags: [\"a\", \"b\"]}] | unnest(.tags)",
                a => TableVerbs.Unnest(a.Path(0))
            ),
            new(
                "pivot",
                "column:path, cell:path",
                "Makes one row of the items that agree in all their other fields, with each cell under the name of its column. Two values for one cell are an error.",
                "[{id: 1, c: \"x\", n: 5}, {id: 1, c: \"y\", n: 7}] | pivot(.c, .n)",
                a => new PivotStage(a.Path(0), a.Path(1))
            ),
            new(
                "unpivot",
                "path, …",
                "One row for each of these fields, with the other fields and {key, value}. A row that has none of them stays as it is.",
                "[{id: 1, x: 5, y: 7}] | unpivot(.x, .y)",
                a => TableVerbs.Unpivot(a.Paths())
            ),
            new(
                "fillKeys",
                "value?",
                "Gives every row all the keys that any has, in one order. A new key gets the value, or null.",
                "[{a: 1}, {b: 2}] | fillKeys(0)",
                a => TableVerbs.FillKeys(a.Value(0))
            ),
        ];

    private static Function Join(string name, JoinKind kind, string summary, string example) =>
        new(name, "other, key, otherKey:key?", summary, example, a =>
        {
            var other = a.Value(0);
            var otherKey = a.Count - 1;
            var table = ListIndex.Of(a, other, () => new JoinTable(name, other, a.Key(otherKey), a.Route(otherKey)));
            return new JoinStage(name, kind, a.Key(1), table);
        });

    private static ScanStage Scan(Arguments arguments)
    {
        var step = arguments.Fn(0);
        return new((total, item, index) => step.Call(total, item, index), arguments.Value(1), arguments.OptionalKey(2));
    }
}
