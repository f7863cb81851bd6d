namespace Reshape.Verbs.JsonSchemas;

/// <summary>A whole JSON Schema, ready to check values on any number of threads.</summary>
internal sealed class CompiledJsonSchema(Subschema root, int subschemaCount)
{
    private const long StepsForAnyValue = 5_000_000;

    public Subschema Root => root;

    /// <summary>What is wrong with a value. It is empty if the value passes.</summary>
    public List<Finding> Check(Value value)
    {
        // Honest work grows at most as the size of the data times that of the schema.
        var run = new Evaluation(StepsForAnyValue + (4 * value.JsonSize * subschemaCount));
        return root.Accepts(value, run) ? [] : root.Explain(value, run);
    }
}
