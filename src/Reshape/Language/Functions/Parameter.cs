namespace Reshape.Language;

/// <summary>
/// How an argument is compiled. The order matters: the kinds up to <see cref="EditValue"/> are values.
/// </summary>
internal enum ParameterKind
{
    /// <summary>Evaluated once, where it is written.</summary>
    Value,

    /// <summary>A value, or a regular expression.</summary>
    Pattern,

    /// <summary>A value, or an arrow.</summary>
    ValueOrFn,

    /// <summary>A value in which <c>.</c> is the thing being edited, like <c>.b</c> in <c>set(.a, .b)</c>.</summary>
    EditValue,

    /// <summary>An expression or an arrow, which the function runs on values of its choosing.</summary>
    Fn,

    /// <summary>A function of an item and its index. A string in its place is a selector.</summary>
    Key,

    /// <summary>A key that decides, and so cannot be an assignment.</summary>
    Test,

    /// <summary>A key that <c>desc</c> may mark.</summary>
    SortKey,

    /// <summary>A key that <c>each</c> may mark.</summary>
    GroupKey,

    /// <summary>A path, written in place or given as text.</summary>
    Path,

    /// <summary>An expression over items that come one at a time.</summary>
    Fields,
}

/// <summary>A parameter of a <see cref="Function"/>.</summary>
/// <param name="Name">What the reference calls it.</param>
/// <param name="Kind">How its argument is compiled.</param>
/// <param name="IsOptional">Whether it can be left out.</param>
/// <param name="Arity">The most parameters that an arrow in its place may have.</param>
internal readonly record struct Parameter(string Name, ParameterKind Kind, bool IsOptional, int Arity)
{
    /// <summary>
    /// Reads <c>name</c> or <c>name:kind</c>, with <c>?</c> after it if it is optional. A name alone is also its kind,
    /// so <c>path</c> means <c>path:path</c>. A word that is no kind means a value.
    /// </summary>
    public static Parameter Parse(string text)
    {
        var parts = text.TrimEnd('?').Split(':');
        var (kind, arity) = parts[^1] switch
        {
            "regex" => (ParameterKind.Pattern, 1),
            "valueOrFn" => (ParameterKind.ValueOrFn, 1),
            "own" => (ParameterKind.EditValue, 1),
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
        return new(parts[0], kind, IsOptional: text[^1] == '?', arity);
    }
}
