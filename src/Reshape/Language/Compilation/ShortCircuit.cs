namespace Reshape.Language;

/// <summary>The operators that evaluate their right side only if the left side does not settle the answer.</summary>
internal static class ShortCircuit
{
    public static Evaluate Of(string symbol, Evaluate left, Evaluate right) =>
        symbol switch
        {
            "&&" => And(left, right),
            "||" => Or(left, right),
            _ => Fallback(left, right),
        };

    private static Evaluate And(Evaluate left, Evaluate right) =>
        (current, scope) =>
        {
            var value = left(current, scope);
            return value.IsTruthy ? right(current, scope) : value;
        };

    private static Evaluate Or(Evaluate left, Evaluate right) =>
        (current, scope) =>
        {
            var value = left(current, scope);
            return value.IsTruthy ? value : right(current, scope);
        };

    private static Evaluate Fallback(Evaluate left, Evaluate right) =>
        (current, scope) =>
        {
            var value = left(current, scope);
            return value.IsNullOrMissing ? right(current, scope) : value;
        };
}
