using Reshape.Values;

namespace Reshape.Paths.JsonPath;

/// <summary>
/// A compiled part of a filter. RFC 9535 has three types, and an operand has a delegate for each one that it may stand
/// as. Each delegate gets the current node and the root. Missing stands for the RFC's Nothing.
/// </summary>
internal readonly record struct Operand(
    Func<Value, Value, Value>? AsValue = null,
    Func<Value, Value, bool>? AsTest = null,
    Func<Value, Value, List<Value>>? AsNodes = null
)
{
    public static Operand Literal(Value value) => new(AsValue: (_, _) => value);

    /// <summary>
    /// A path inside a filter, such as <c>@.price</c>. As a test, it asks whether anything is there. It can stand as a
    /// value only if it is singular, which means that each step selects at most one child.
    /// </summary>
    public static Operand Query(Step[] steps, bool fromRoot, bool isSingular)
    {
        if (isSingular)
            return new(AsValue: One, AsTest: (current, root) => !One(current, root).IsMissing, AsNodes: All);
        return new(AsTest: (current, root) => Find(current, root, most: 1).Count > 0, AsNodes: All);

        Value One(Value current, Value root) => new Traversal(steps, root).Read(fromRoot ? root : current, 0);

        List<Value> All(Value current, Value root) => Find(current, root, int.MaxValue);

        List<Value> Find(Value current, Value root, int most)
        {
            var collector = new Collector(most);
            new Traversal(steps, root).Visit(fromRoot ? root : current, 0, Place.Top, collector);
            return collector.Nodes;
        }
    }

    public static Operand Comparison(string sign, Func<Value, Value, Value> left, Func<Value, Value, Value> right)
    {
        Func<Value, Value, bool> holds = sign switch
        {
            "==" => static (a, b) => a == b,
            "!=" => static (a, b) => a != b,
            "<" => IsLess,
            ">" => static (a, b) => IsLess(b, a),
            "<=" => static (a, b) => IsLess(a, b) || a == b,
            _ => static (a, b) => IsLess(b, a) || a == b,
        };
        return new(AsTest: (current, root) => holds(left(current, root), right(current, root)));
    }

    /// <summary>
    /// Joins tests. An "or" stops at the first that is true, and an "and" at the first that is false.
    /// </summary>
    public static Operand Junction(Func<Value, Value, bool>[] tests, bool isOr) =>
        new(
            AsTest: (current, root) =>
            {
                foreach (var test in tests)
                {
                    if (test(current, root) == isOr)
                        return isOr;
                }

                return !isOr;
            }
        );

    // Only two numbers or two strings have an order.
    private static bool IsLess(Value a, Value b) =>
        ((a.IsNumber && b.IsNumber) || (a.IsString && b.IsString)) && Ordering.Compare(a, b) < 0;

    /// <summary>Collects what a query finds, and stops when it has enough.</summary>
    private sealed class Collector(int most) : PathVisitor
    {
        public List<Value> Nodes { get; } = [];

        public override bool Found(Value value, Place place)
        {
            Nodes.Add(value);
            return Nodes.Count < most;
        }
    }
}
