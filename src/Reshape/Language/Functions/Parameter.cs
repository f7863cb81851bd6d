namespace Reshape.Language;

internal enum ParameterKind
{
    /// <summary>Evaluated once, where it is written.</summary>
    Value,

    /// <summary>A value, or a regular expression.</summary>
    Pattern,

    /// <summary>A value in an edit, which sees the thing being edited.</summary>
    Own,
    Fn,
    Key,

    /// <summary>A key that decides, and so cannot be an assignment.</summary>
    Test,

    /// <summary>A key that <c>desc</c> may mark.</summary>
    SortKey,

    /// <summary>A key that <c>each</c> may mark.</summary>
    GroupKey,
    Path,

    /// <summary>An expression over items that come one at a time.</summary>
    Fields,
}

/// <param name="Name">What the reference calls it.</param>
/// <param name="Kind">How its argument is compiled.</param>
/// <param name="IsOptional">Whether it can be left out.</param>
/// <param name="Arity">The most parameters that an arrow in its place may have.</param>
internal readonly record struct Parameter(string Name, ParameterKind Kind, bool IsOptional, int Arity)
{
    /// <summary>
    /// Reads <c>name</c>, <c>name:kind</c> or either with <c>?</c>. Without a kind, the name is tried as one, and else
    /// it is a value.
    /// </summary>
    public static Parameter Parse(string text)
    {
        var parts = text.TrimEnd('?').Split(':');
        var (kind, arity) = parts[^1] switch
        {
            "regex" => (ParameterKind.Pattern, 1),
            "own" => (ParameterKind.Own, 1),
            "fn" => (ParameterKind.Fn, 1),
            "fn2" => (ParameterKind.Fn, 2),
            "fn3" => (ParameterKind.Fn, 3),
            "fnN" => (ParameterKind.Fn, int.MaxValue),
            "key" => (ParameterKind.Key, 2),
            "test" => (ParameterKind.Test, 2),
            "sortKey" => (ParameterKind.SortKey, 2),
            "groupKey" => (ParameterKind.GroupKey, 2),
            "path" => (ParameterKind.Path, 1),
            "fields" => (ParameterKind.Fields, 1),
            _ => (ParameterKind.Value, 1),
        };
        return new(parts[0], kind, text[^1] == '?', arity);
    }
}
