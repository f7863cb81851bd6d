using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on the items of a list.</summary>
internal static class ListFunctions
{
    public static Function[] Rows() =>
        [
            new("map", "key", "What the key gives for each item.", "[{n: 1}, {n: 2}] | map(.n * 10)", a => new MapStage(
                a.Key(0),
                a.Route(0)
            )),
            new(
                "flatMap",
                "key",
                "As map, but an array gives its items, and null or missing gives none.",
                "[{tags: [\"a\", \"b\"]}, {}] | flatMap(.tags)",
                a => new MapStage(a.Key(0), a.Route(0), flattens: true)
            ),
            new(
                "filter",
                "key:test?",
                "The items for which the key is truthy.",
                "[3, 8, 5] | filter(. > 4)",
                a => new FilterStage(a.Name, a.Key(0), wanted: true)
            ),
            new(
                "reject",
                "key:test?",
                "The items for which the key is falsy.",
                "[3, 8, 5] | reject(. > 4)",
                a => new FilterStage(a.Name, a.Key(0), wanted: false)
            ),
            new(
                "find",
                "key:test",
                "The first item for which the key is truthy, or missing.",
                "[3, 8, 5] | find(. > 4)",
                a => new FindStage(a.Key(0))
            ),
            new(
                "sort",
                "key:sortKey?, …",
                "Sorts by each key in turn. Equal items keep their order.",
                "[{n: 2}, {n: 1}] | sort(.n)",
                a => new SortStage(a.Name, [.. Enumerable.Range(0, Math.Max(1, a.Count)).Select(a.SortKey)])
            ),
            new("desc", "key?", "Reverses one key of sort.", "[1, 3, 2] | sort(desc(.))", _ =>
                throw new ReshapeDataException("desc can stand only as a key of sort")
                {
                    Hint = "write sort(desc(.key))",
                }
            ),
            new(
                "sortWith",
                "fn:fn2",
                "Sorts by a function of (a, b) that gives a negative number if a comes first.",
                "[\"ccc\", \"a\"] | sortWith((a, b) => a.length - b.length)",
                SortWith
            ),
            new(
                "group",
                "key:groupKey?, valueKey:key?, keyName?, valueName?",
                "One {key, value: […]} for each distinct key, in order of first sight. A missing key is null.",
                "[{c: \"x\", n: 1}, {c: \"x\", n: 2}] | group(.c, .n)",
                a => GroupStage.Group(a.GroupKey(0), a.OptionalKey(1), a.Text(2, "key"), a.Text(3, "value"))
            ),
            new(
                "each",
                "key?",
                "As the key of group or toObject, puts an item under each distinct item of an array.",
                "[{id: 1, tags: [\"a\", \"b\"]}] | group(each(.tags), .id)",
                _ =>
                    throw new ReshapeDataException("each can stand only as the key of group or toObject")
                    {
                        Hint = "to run something on each item, write map(…)",
                    }
            ),
            new(
                "summarize",
                "by:key, fields",
                "Groups the items by the fields of the first object. Each row has those fields, and then those of the second object, in which . is the group's items.",
                "[{c: \"x\", n: 1}, {c: \"x\", n: 2}] | summarize({c}, {total: sum(.n)})",
                a => GroupStage.Summarize(a.GroupKey(0), a.Fields(1))
            ),
            new(
                "toObject",
                "key:groupKey, valueKey:key?",
                "An object with each item, or what valueKey gives, under its key. The last one wins.",
                "[{id: \"a\", n: 1}] | toObject(.id, .n)",
                a => new ToObjectStage(a.GroupKey(0), a.OptionalKey(1))
            ),
            new("uniq", "key?", "The first item for each distinct key.", "[1, 2, 1] | uniq()", a => new UniqStage(
                a.Key(0)
            )),
            new(
                "flatten",
                "",
                "Replaces each item that is an array by its items.",
                "[[1, [2]], 3] | flatten()",
                _ => new FlattenStage(deep: false)
            ),
            new(
                "flattenDeep",
                "",
                "As flatten, at every depth.",
                "[[1, [2]], 3] | flattenDeep()",
                _ => new FlattenStage(deep: true)
            ),
            new("reverse", "", "The items, last first.", "[1, 2, 3] | reverse()", _ => ListVerbs.Reverse()),
            new("skip", "n", "All but the first n items.", "[1, 2, 3] | skip(2)", a => WindowStage.Skip(a.Amount(0))),
            new("take", "n", "The first n items. No more of a stream is read.", "[1, 2, 3] | take(2)", a =>
                WindowStage.Take(a.Amount(0))
            ),
            new("first", "", "The first item, or null.", "[1, 2, 3] | first()", _ => new FindStage(null)),
            new("last", "", "The last item, or null.", "[1, 2, 3] | last()", _ => ReduceStage.Last()),
            new("push", "value", "Adds one item at the end.", "[1] | push([2])", a => ListVerbs.Push(a.Value(0))),
            new(
                "concat",
                "value, …",
                "Adds the items of each array, and any other value itself.",
                "[1] | concat([2, 3], 4)",
                a => ListVerbs.Concat(a.Values())
            ),
            new(
                "reduce",
                "fn:fn3, start",
                "Folds the items with a function of (total, item, index).",
                "[2, 3] | reduce((total, n) => total * n, 1)",
                Reduce
            ),
            Aggregate(
                "sum",
                Verbs.Aggregate.Sum,
                "The sum of the items or of what key gives, in nested arrays too, skipping null. It is 0 for none.",
                "[{n: 1}, {n: [2, 3]}, {}] | sum(.n)"
            ),
            Aggregate(
                "avg",
                Verbs.Aggregate.Avg,
                "The mean of the items or of what key gives, skipping null. It is null for none.",
                "[1, 2, null] | avg()"
            ),
            Aggregate(
                "min",
                Verbs.Aggregate.Min,
                "The least of the items or of what key gives, skipping null. It is null for none.",
                "[3, 1, null] | min()"
            ),
            Aggregate(
                "max",
                Verbs.Aggregate.Max,
                "The greatest of the items or of what key gives, skipping null. It is null for none.",
                "[\"a\", \"c\"] | max()"
            ),
            Aggregate(
                "count",
                Verbs.Aggregate.Count,
                "The number of items, or of keys that are neither null nor false.",
                "[3, 8, 5] | [count(), count(. > 4)]"
            ),
            Aggregate("some", Verbs.Aggregate.Some, "Whether any key is truthy.", "[3, 8] | some(. > 4)"),
            Aggregate("every", Verbs.Aggregate.Every, "Whether all the keys are truthy.", "[3, 8] | every(. > 4)"),
            new(
                "join",
                "separator",
                "The items as text, with the separator between them.",
                "[\"a\", 1] | join(\"-\")",
                a => ListVerbs.Join(a.TextValue(0))
            ),
            new(
                "includes",
                "value",
                "Whether an array has the item, or a string the text.",
                "[[1, 2].includes(2), \"pear\".includes(\"ea\")]",
                a => ListVerbs.Includes(a.Value(0), a.Span)
            ),
            new("indexOf", "value", "Where an item or a text first is, or -1.", "\"pear\" | indexOf(\"a\")", a =>
                ListVerbs.IndexOf(a.Value(0), a.Span)
            ),
            new(
                "slice",
                "from, to?",
                "Part of an array or a string. A negative index counts from the end.",
                "\"reshape\" | slice(2, -1)",
                a => ListVerbs.Slice(a.Integer(0), a.OptionalInteger(1))
            ),
            new("length", "", "The number of items, keys or code points.", "{a: 1, b: 2} | length()", _ =>
                ListVerbs.Length()
            ),
        ];

    private static Function Aggregate(string name, Aggregate aggregate, string summary, string example)
    {
        var takesTest = aggregate is Verbs.Aggregate.Count or Verbs.Aggregate.Some or Verbs.Aggregate.Every;
        var parameters = takesTest ? "key:test?" : "key?";
        return new(name, parameters, summary, example, a => new AggregateStage(
            aggregate,
            a.OptionalKey(0),
            a.Route(0)
        ));
    }

    private static SortStage SortWith(Arguments arguments)
    {
        var compare = arguments.Fn(0);
        return SortStage.With(
            (a, b) =>
            {
                var order = compare.Call(a, b);
                if (!order.IsNumber)
                    throw Description.Needs("sortWith", "its function to give a number", order);
                return Numbers.Compare(order, 0);
            }
        );
    }

    private static ReduceStage Reduce(Arguments arguments)
    {
        var step = arguments.Fn(0);
        return new("reduce", (total, item, index) => step.Call(total, item, index), arguments.Value(1));
    }
}
