namespace Reshape.Objects;

/// <summary>What an edit may do to the objects that it reaches.</summary>
internal enum EditMode
{
    /// <summary>Changes what can be changed, and replaces the rest with copies. The root must stay.</summary>
    InPlace,

    /// <summary>The same, but the root is a struct in a variable, and so can be replaced too.</summary>
    InVariable,

    /// <summary>Changes nothing, and copies each object on the way to a change.</summary>
    Copy,
}
