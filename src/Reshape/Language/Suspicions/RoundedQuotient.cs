using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// A division before <c>floor</c> or <c>ceil</c>. With a long dividend, such as nanoseconds since 1970, the quotient
/// can be rounded to a whole number before they see it. It is cleared by a short dividend.
/// </summary>
internal sealed class RoundedQuotient(ProgramSpan span) : SidesSuspicion
{
    protected override void Weigh(WarningLog log, Value left, Value right)
    {
        if (!IsLong(left) || !right.IsNumber)
            log.Clear(this);
        else if (IsNearlyWhole(left, right) && IsRoundedToWhole(left, right))
            log.Add(
                span,
                "the quotient has too many digits, and is rounded to a whole number too early",
                "for the exact whole part of a / b, write (a - a % b) / b"
            );
    }

    private static bool IsLong(Value number) => number.IsNumber && !Numbers.IsShort(number);

    // This runs for every pair, so doubles rule out most before any exact work.
    private static bool IsNearlyWhole(Value left, Value right)
    {
        var quotient = Numbers.ToDouble(left) / Numbers.ToDouble(right);
        return Math.Abs(quotient - Math.Round(quotient)) < Math.Abs(quotient) * 1e-15;
    }

    private static bool IsRoundedToWhole(Value left, Value right) =>
        double.IsInteger(Numbers.ToDouble(Arithmetic.Divide(left, right)))
        && Arithmetic.Remainder(left, right).IsTruthy;
}
