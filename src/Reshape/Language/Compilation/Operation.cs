using System.Runtime.CompilerServices;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>A binary operator that needs both of its operands.</summary>
internal sealed class Operation(string symbol, ProgramSpan span, Operand left, Operand right, SidesSuspicion? sides)
    : IBlockCode
{
    private readonly Func<Value, Value, Value> _operate = Of(symbol);
    private readonly Orders _trueFor = Shortcuts.AreOn ? OrdersOf(symbol) : Orders.None;

    /// <summary>The orders of two operands for which a comparison is true.</summary>
    [Flags]
    private enum Orders
    {
        None = 0,
        Less = 1,
        Equal = 2,
        Greater = 4,
    }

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
        var a = left.Read(current, scope);
        var b = right.Read(current, scope);
        sides?.Look(a, b);
        return ComparesIntegers(a, b) ? Compare(a.Integer, b.Integer) : Apply(current, a, b);
    }

    public BlockColumn CreateColumn(Scope? scope) =>
        new Column(this, left.CreateColumn(scope), right.CreateColumn(scope), sides);

    private static Orders OrdersOf(string symbol) =>
        symbol switch
        {
            "==" or "===" => Orders.Equal,
            "!=" or "!==" => Orders.Less | Orders.Greater,
            "<" => Orders.Less,
            "<=" => Orders.Less | Orders.Equal,
            ">" => Orders.Greater,
            ">=" => Orders.Greater | Orders.Equal,
            _ => Orders.None,
        };

    private bool ComparesIntegers(Value a, Value b) => _trueFor != Orders.None && a.IsInteger && b.IsInteger;

    // With no branch, since the processor cannot guess how a filter will fall.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Value Compare(long a, long b)
    {
        var order = (a >= b ? 1 : 0) + (a > b ? 1 : 0);
        return Value.OfBit(((int)_trueFor >> order) & 1);
    }

    private Value Apply(Value current, Value a, Value b)
    {
        try
        {
            return _operate(a, b);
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

    private sealed class Column(Operation operation, BlockColumn left, BlockColumn right, SidesSuspicion? sides)
        : BlockColumn
    {
        private readonly Value[] _results = new Value[RecordBlock.Capacity];

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
        {
            var lefts = left.Evaluate(block, rows);
            var rights = right.Evaluate(block, rows);
            var results = _results;
            var budget = default(BlockBudget);
            foreach (var row in rows)
            {
                var (a, b) = (lefts[row], rights[row]);
                sides?.Look(a, b);
                if (operation.ComparesIntegers(a, b))
                    operation.Compare(a.Integer, b.Integer).StoreIn(ref results[row]);
                else
                    budget.Spend(operation._operate(a, b)).StoreIn(ref results[row]);
            }

            return results;
        }
    }
}
