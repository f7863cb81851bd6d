namespace Reshape.Paths.JsonPath;

/// <summary>The five functions of RFC 9535.</summary>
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

    public static Operand Only(Func<Value, Value, List<Value>> nodes) =>
        new(AsValue: (current, root) => nodes(current, root) is [var only] ? only : Value.Missing);

    public static Operand Matches(Func<Value, Value, Value> subject, Func<Value, Value, Value> pattern, bool whole)
    {
        InteroperableRegex? last = null;
        return new(
            AsTest: (current, root) =>
            {
                if (
                    subject(current, root) is not { IsString: true } text
                    || pattern(current, root) is not { IsString: true } source
                )
                    return false;
                var regexp = last is { } known && known.Source == source ? known : last = new(source.AsString(), whole);
                return regexp.IsMatch(text.AsString());
            }
        );
    }
}
