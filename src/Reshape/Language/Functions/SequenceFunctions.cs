using Reshape.Execution;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that make lists, cut them up, and set one against another.</summary>
internal static class SequenceFunctions
{
    public static Function[] Rows() =>
        [
            new(
                "range",
                "from, to?, step?",
                "The numbers from the first up to, but not including, the second. With one argument, they go from 0 up to it.",
                "[range(3), range(10, 0, -5)]",
                Range
            ),
            new(
                "chunk",
                "size",
                "The items in arrays of this size. The last may be shorter.",
                "[1, 2, 3] | chunk(2)",
                a => SequenceVerbs.Chunk(a.Amount(0))
            ),
            new(
                "zip",
                "other, …",
                "An array of the first items of the lists, one of the second, and so on. A shorter list gives null.",
                "[\"a\", \"b\"] | zip([1, 2])",
                a => SequenceVerbs.Zip(a.Values())
            ),
            new(
                "findIndex",
                "key:test",
                "The index of the first item for which the key is truthy, or -1.",
                "[3, 8, 5] | findIndex(. > 4)",
                a => new FindIndexStage(a.Key(0))
            ),
            new(
                "intersection",
                "other",
                "The distinct items that other has too.",
                "[1, 2, 2, 3] | intersection([3, 2])",
                a => AgainstSet(a, intersects: true)
            ),
            new(
                "difference",
                "other",
                "The items that other lacks, repeats included.",
                "[1, 1, 2, 3] | difference([3, 2])",
                a => AgainstSet(a, intersects: false)
            ),
        ];

    private static Stage Range(Arguments a) =>
        a.Count == 1
            ? SequenceVerbs.Range(0, a.Value(0), 1)
            : SequenceVerbs.Range(a.Value(0), a.Value(1), a.Count > 2 ? a.Value(2) : 1);

    private static SetStage AgainstSet(Arguments a, bool intersects)
    {
        var other = a.Value(0);
        return new(ListIndex.Of(a, other, () => SetStage.SetOf(a.Name, other)), intersects);
    }
}
