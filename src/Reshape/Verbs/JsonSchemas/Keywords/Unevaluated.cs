namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// <c>unevaluatedProperties</c> or <c>unevaluatedItems</c>: a subschema for the children left unmarked.
/// </summary>
internal sealed class Unevaluated(Kinds kind, Subschema schema, Subschema owner) : Keyword(kind)
{
    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var children = value.Items;
        for (var slot = 0; slot < children.Length; slot++)
        {
            if (!evaluated![slot] && !schema.Accepts(children[slot], run))
                return false;
            evaluated[slot] = true;
        }

        return true;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        ExplainRest(value, run, new bool[value.Count], othersFailed: true);

    /// <summary>
    /// Explains the unmarked children. A keyword that failed has not marked all of its own, so if there is one, a child
    /// that any keyword speaks of is passed over.
    /// </summary>
    public IEnumerable<Finding> ExplainRest(Value value, Evaluation run, bool[] evaluated, bool othersFailed) =>
        Enumerable
            .Range(0, value.Count)
            .Where(slot => !evaluated[slot] && !(othersFailed && IsSpokenOf(value, slot)))
            .SelectMany(slot => ExplainChild(value, slot, run));

    private IEnumerable<Finding> ExplainChild(Value value, int slot, Evaluation run)
    {
        if (value.IsArray || schema.Types != Kinds.None || IsSpokenOf(value, slot))
            return schema.ExplainChild(value, slot, run);
        return [Finding.UnknownKey(value.Container.KeyAt(slot), value, owner.Outline.Names)];
    }

    private bool IsSpokenOf(Value value, int slot) =>
        owner.Outline.Keywords.Any(keyword =>
            keyword switch
            {
                Properties properties => value.IsObject && properties.For(value.Container.KeyAt(slot)) is not [],
                Items items => value.IsArray && items.For(slot) is not null,
                _ => false,
            }
        );
}
