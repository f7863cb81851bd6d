namespace Reshape.Objects;

/// <summary>What all the views under one root have in common.</summary>
internal sealed class ViewTree
{
    /// <summary>The order of the writes.</summary>
    public Timeline Timeline => field ??= new();

    /// <summary>Where the views note the names that they are asked for, or null.</summary>
    public MemberLookups? Lookups { get; set; }

    /// <summary>The texts of the filter that is running. It is null until one has run.</summary>
    public FilterTexts? Filter { get; set; }

    /// <summary>Whether the root is an object that the edit made, or what an initializer gave such an object.</summary>
    public bool IsNew { get; set; }

    /// <summary>
    /// The member of a new object whose initializer gave the root. It is null if the edit made the root.
    /// </summary>
    public Member? InitialOf { get; set; }
}
