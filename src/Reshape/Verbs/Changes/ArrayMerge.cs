namespace Reshape;

/// <summary>What a merge does where both sides have an array.</summary>
public enum ArrayMerge
{
    /// <summary>The later array takes the place of the earlier one.</summary>
    Replace,

    /// <summary>The later array's items are added after the earlier one's.</summary>
    Concat,

    /// <summary>
    /// Items are merged with each other: by position, or by the key that <see cref="MergeOptions.By"/> names.
    /// </summary>
    Merge,
}
