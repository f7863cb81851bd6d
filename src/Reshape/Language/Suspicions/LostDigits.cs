using System.Globalization;
using System.Numerics;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// A <c>+</c>, <c>-</c>, <c>*</c> or <c>%</c>, which may get whole numbers that are too long for an exact result. The
/// first pair decides.
/// </summary>
internal sealed class LostDigits(string symbol, ProgramSpan span) : SidesSuspicion
{
    // With more, the result could be infinite, which is the operator's error to report.
    private int MostDigits => symbol == "*" ? 150 : 300;

    protected override void Weigh(WarningLog log, Value left, Value right)
    {
        // Another run of the same program may still be watching.
        if (!log.IsUncharged(this))
            return;
        if (IsMistake(left, right))
            log.Add(
                span,
                "these whole numbers are so long that the result is not exact",
                "integers are exact below 2.pow(128), if they are written without an exponent"
            );
        log.Clear(this);
    }

    private bool IsMistake(Value left, Value right)
    {
        if (Whole(left) is not { } a || Whole(right) is not { } b || b.IsZero)
            return false;

        // A long double has lost its last digits already, so even its exact remainder means nothing.
        if (left.Form == Form.Double && !Fraction.TryRead(left, out _, out _))
            return true;
        var exact = symbol switch
        {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            _ => a % b,
        };
        var result = Operation.Of(symbol)(left, right);
        return result != NumberText.Keep(exact.ToString(CultureInfo.InvariantCulture));
    }

    private BigInteger? Whole(Value number)
    {
        if (!number.IsNumber || IsMeasurement(number))
            return null;
        var digits = ExactNumber.Of(number).WholeDigits(MostDigits);
        return digits is null ? null : BigInteger.Parse(digits, CultureInfo.InvariantCulture);
    }

    // Nobody expects every digit of 6.022e23 * n, or of a sum of doubles. A remainder needs them all.
    private bool IsMeasurement(Value number) =>
        symbol switch
        {
            "%" => false,
            "*" => number.Form == Form.Double || NumberText.Print(number).AsSpan().ContainsAny('e', 'E'),
            _ => number.Form == Form.Double,
        };
}
