namespace Reshape.Paths.JsonPath;

/// <summary>
/// The five functions of RFC 9535. Each argument is a delegate that gets the current node and the root.
/// </summary>
internal static class FilterFunctions
{
    public static Operand Length(Func<Value, Value, Value> subject) =>
        new(
            AsValue: (current, root) =>
                subject(current, root) switch
                {
                    { IsString: true } text => CodePoints.Count(text.AsString()),
                    { IsContainer: true } container => container.Count,
                    _ => Value.Missing,
                }
        );

    public static Operand Count(Func<Value, Value, List<Value>> nodes) =>
        new(AsValue: (current, root) => nodes(current, root).Count);

    /// <summary><c>value()</c>: the one node that a query finds, or missing if it finds none or several.</summary>
    public static Operand Only(Func<Value, Value, List<Value>> nodes) =>
        new(AsValue: (current, root) => nodes(current, root) is [var only] ? only : Value.Missing);

    /// <summary><c>match()</c> if the whole text must match, and else <c>search()</c>.</summary>
    public static Operand Matches(Func<Value, Value, Value> subject, Func<Value, Value, Value> pattern, bool whole)
    {
        // The pattern can come from the data, but is nearly always the same, so the last one is kept.
        InteroperableRegex? last = null;
        return new(
            AsTest: (current, root) =>
            {
                if (subject(current, root) is not { IsString: true } text)
                    return false;
                if (pattern(current, root) is not { IsString: true } source)
                    return false;

                // Read once, since another thread may replace it.
                var regex = last;
                if (regex is null || regex.Source != source)
                {
                    regex = new InteroperableRegex(source.AsString(), whole);
                    last = regex;
                }

                return regex.IsMatch(text.AsString());
            }
        );
    }
}
