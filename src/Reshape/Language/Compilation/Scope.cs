namespace Reshape.Language;

/// <summary>
/// The values of parameters at run time, as a linked list with the innermost first. Each link pairs a
/// <see cref="Binding"/> with its value. A parameter that is only ever read as <c>.</c> gets no link, so most programs
/// run with a null scope.
/// </summary>
internal class Scope(Binding? binding, Value value, Scope? outer)
{
    private readonly Binding? _binding = binding;
    private Memo? _memos;

    public Value Value => value;

    public Scope? Outer => outer;

    /// <summary>The innermost link for a name.</summary>
    public static Scope Find(Scope? scope, Binding binding)
    {
        while (scope!._binding != binding)
            scope = scope.Outer;
        return scope;
    }

    /// <summary>
    /// Makes a function run only once for each value of a name. It must depend on nothing but that name and those
    /// outside it. An error is not kept.
    /// </summary>
    public static Func<Value, Scope?, T> OnceFor<T>(Binding binding, Func<Value, Scope?, T> compute) =>
        (current, scope) =>
        {
            var link = Find(scope, binding);
            for (var memo = link._memos; memo is not null; memo = memo.Next)
            {
                if (ReferenceEquals(memo.Key, compute))
                    return ((Memo<T>)memo).Result;
            }
            var result = compute(current, scope);
            link._memos = new Memo<T>(compute, result, link._memos);
            return result;
        };

    /// <summary>
    /// The answer of one of the <see cref="Level.StreamParts"/> of the innermost expression over a stream.
    /// </summary>
    public static Value Answer(Scope? scope, int part)
    {
        while (scope is not Answers)
            scope = scope!.Outer;
        return ((Answers)scope).Of(part);
    }

    /// <summary>A link that holds no parameter, but gives the answer of each part by its number.</summary>
    public sealed class Answers(Func<int, Value> of, Scope? outer) : Scope(null, default, outer)
    {
        public Func<int, Value> Of => of;
    }

    /// <summary>A result that is kept with a link, under the function that gave it.</summary>
    private class Memo(object key, Memo? next)
    {
        public object Key => key;

        public Memo? Next => next;
    }

    private sealed class Memo<T>(object key, T result, Memo? next) : Memo(key, next)
    {
        public T Result => result;
    }
}
