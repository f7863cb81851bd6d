using Reshape.Values;

namespace Reshape;

/// <summary>How a merge treats arrays.</summary>
public sealed record MergeOptions
{
    private readonly ArrayMerge? _arrays;

    internal static MergeOptions Default { get; } = new();

    /// <summary>
    /// What to do where both sides have an array. The default is <see cref="ArrayMerge.Replace"/>, or
    /// <see cref="ArrayMerge.Merge"/> if <see cref="By"/> is set.
    /// </summary>
    public ArrayMerge Arrays
    {
        get => _arrays ?? (By is null ? ArrayMerge.Replace : ArrayMerge.Merge);
        init =>
            _arrays = value is >= ArrayMerge.Replace and <= ArrayMerge.Merge
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>
    /// The literal key that identifies the items of arrays, at any depth. Items with the same value there are merged,
    /// and the others are added last. An item without the key is added unless an equal one is there. It is an error to
    /// set this with any mode but <see cref="ArrayMerge.Merge"/>.
    /// </summary>
    public string? By { get; init; }

    /// <summary>Reads options that were given as text.</summary>
    internal static MergeOptions Parse(string? arrays, string? by) =>
        Checked(
            arrays switch
            {
                null => new() { By = by },
                "replace" => new() { By = by, Arrays = ArrayMerge.Replace },
                "concat" => new() { By = by, Arrays = ArrayMerge.Concat },
                "merge" => new() { By = by, Arrays = ArrayMerge.Merge },
                _ => throw new ReshapeSyntaxException(
                    $"arrays must be \"replace\", \"concat\" or \"merge\", but is {Description.Preview(arrays, 60)}",
                    hint: Spelling.Suggest(arrays, ["replace", "concat", "merge"], "\"", "\"")
                ),
            }
        );

    internal static MergeOptions Checked(MergeOptions? options)
    {
        if (options is { By: not null, Arrays: not ArrayMerge.Merge })
            throw new ReshapeSyntaxException(
                "items can be matched by a key only when arrays are merged",
                hint: "leave out the array mode, or the key"
            );
        return options ?? Default;
    }
}
