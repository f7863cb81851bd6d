namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// The subschemas of one resource that have a <c>$dynamicAnchor</c>, by name. <c>$recursiveAnchor</c> has the empty
/// name.
/// </summary>
internal sealed class DynamicAnchors : Dictionary<string, Subschema>;

/// <summary>The dynamic anchors of the resources that a check has passed through, innermost first.</summary>
internal sealed record DynamicScope(DynamicAnchors Anchors, DynamicScope? Outer)
{
    /// <summary>The outermost subschema that has this anchor, or null.</summary>
    public Subschema? Find(string name) => Outer?.Find(name) ?? Anchors.GetValueOrDefault(name);
}
