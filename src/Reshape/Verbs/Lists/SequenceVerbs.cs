using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The verbs that make a list of numbers, cut a list up, or lay lists side by side.</summary>
internal static class SequenceVerbs
{
    private const long BytesPerItem = 16;

    /// <summary>The numbers from one up to, but not including, another. It ignores its subject.</summary>
    public static Stage Range(Value from, Value to, Value step)
    {
        foreach (var bound in (ReadOnlySpan<Value>)[from, to, step])
        {
            if (!bound.IsNumber)
                throw Description.Needs("range", "numbers", bound);
        }
        if (!step.IsTruthy)
            throw Description.Needs("range", "a step that is not zero", step);

        // The list is shared, or map(range(1000000)) would fill memory before it met a limit.
        Container? numbers = null;
        return Stage.Of("range", _ => new Value(numbers ??= Count(from, to, step).Container));
    }

    public static Stage Chunk(long size)
    {
        if (size < 1)
            throw Description.Needs("chunk", "a size of at least 1", size);
        return new WholeList("chunk", list =>
            Container.ListOf([.. list.Chunk((int)Math.Min(size, int.MaxValue)).Select(Container.ListOf)])
        );
    }

    /// <summary>It goes on to the end of the longest list, so that no item is lost.</summary>
    public static Stage Zip(Value[] others)
    {
        foreach (var other in others)
        {
            if (!other.IsArray && !other.IsNullOrMissing)
                throw Description.Needs("zip", "arrays to pair with", other);
        }
        return new WholeList("zip", list =>
        {
            Value[] lists = [list, .. others];
            var rows = Enumerable.Range(0, lists.Max(each => each.Count));
            return Container.ListOf([
                .. rows.Select(i => Container.ArrayOf(Array.ConvertAll(lists, each => each[i].OrNull()))),
            ]);
        });
    }

    private static Value Count(Value from, Value to, Value step)
    {
        var steps = Numbers.ToDouble(Arithmetic.Subtract(to, from)) / Numbers.ToDouble(step);
        var most = (int)Math.Clamp(Math.Ceiling(steps), 0, int.MaxValue);
        Limits.CheckSize(BytesPerItem * most);

        // The count was rounded, so it may be one off either way. The numbers themselves decide.
        var direction = Math.Sign(Numbers.Compare(step, 0));
        var numbers = new ArrayBuilder(most);
        for (var i = 0; i <= most; i++)
        {
            var number = Arithmetic.Add(from, Arithmetic.Multiply(step, i));
            if (Math.Sign(Numbers.Compare(to, number)) != direction)
                break;
            numbers.Add(number);
        }
        return numbers.Build();
    }
}
