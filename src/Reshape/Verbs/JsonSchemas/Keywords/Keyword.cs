namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// One thing that a subschema asks. Keywords that depend on each other, such as if and then, are one.
/// </summary>
/// <param name="appliesTo">The values that it looks at. All others pass.</param>
internal abstract class Keyword(Kinds appliesTo = Kinds.All)
{
    public Kinds AppliesTo => appliesTo;

    /// <summary>The subschemas that it applies to the value itself, and not to a child.</summary>
    public virtual IEnumerable<Subschema> InPlace => [];

    /// <summary>The keys that it speaks of.</summary>
    public virtual IEnumerable<string> Names => [];

    /// <inheritdoc cref="Subschema.Accepts"/>
    public abstract bool Accepts(Value value, Evaluation run, bool[]? evaluated);

    /// <summary>At least one finding, for a value that it did not accept.</summary>
    public abstract IEnumerable<Finding> Explain(Value value, Evaluation run);
}
