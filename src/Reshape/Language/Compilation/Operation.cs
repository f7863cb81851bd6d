using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>A binary operator that needs both of its operands.</summary>
internal sealed class Operation(
    Func<Value, Value, Value> operate,
    ProgramSpan span,
    Operation.Operand left,
    Operation.Operand right
)
{
    public static Func<Value, Value, Value> Of(string symbol) =>
        symbol switch
        {
            "+" => static (a, b) => Arithmetic.Add(a, b),
            "-" => static (a, b) => Arithmetic.Subtract(a, b),
            "*" => static (a, b) => Arithmetic.Multiply(a, b),
            "/" => static (a, b) => Arithmetic.Divide(a, b),
            "%" => static (a, b) => Arithmetic.Remainder(a, b),
            "==" => static (a, b) => Equality.AreLooselyEqual(a, b),
            "!=" => static (a, b) => !Equality.AreLooselyEqual(a, b),
            "===" => static (a, b) => Equality.AreEqual(a, b),
            "!==" => static (a, b) => !Equality.AreEqual(a, b),
            "<" => static (a, b) => Ordering.Relate(a, b, "<") < 0,
            "<=" => static (a, b) => Ordering.Relate(a, b, "<=") <= 0,
            ">" => static (a, b) => Ordering.Relate(a, b, ">") > 0,
            ">=" => static (a, b) => Ordering.Relate(a, b, ">=") >= 0,
            _ => throw new ArgumentOutOfRangeException(nameof(symbol)),
        };

    public Value Evaluate(Value current, Scope? scope)
    {
        var a = left.Evaluate(current, scope);
        var b = right.Evaluate(current, scope);
        try
        {
            return operate(a, b);
        }
        catch (ReshapeDataException error) when (TraceBack(error.InProgram(span), current, a, b).PassOn())
        {
            throw;
        }
    }

    private ReshapeException TraceBack(ReshapeException error, Value current, Value a, Value b) =>
        RouteAtFault(a, b) is { } route ? ErrorPlaces.TraceBack(error, route, current) : error;

    /// <summary>The path of the operand to blame: one that is not a number, or else the divisor.</summary>
    private Route? RouteAtFault(Value a, Value b)
    {
        if (a.IsNumber)
            return right.Route;
        if (b.IsNumber)
            return left.Route;
        return left.Route ?? right.Route;
    }

    /// <summary>One side of the operator.</summary>
    /// <param name="Evaluate">Gives its value.</param>
    /// <param name="Route">The path that it reads, if that is all it does.</param>
    public readonly record struct Operand(Evaluate Evaluate, Route? Route);
}
