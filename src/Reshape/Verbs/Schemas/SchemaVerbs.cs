using Reshape.Execution;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Checking, normalizing and configuring as stages. A table's name is looked up when the stage is made, before any data
/// is read.
/// </summary>
internal static class SchemaVerbs
{
    public static Stage Validate(Check[] checks, bool closed) =>
        Stage.Of("validate", subject => Validator.Validate(subject, checks, closed).ToValue());

    public static Stage Normalize(RelationSet relations, string table)
    {
        var name = relations[table].Name;
        return Stage.Of("normalize", subject => Normalizer.Normalize(subject, relations, name));
    }

    public static Stage Denormalize(RelationSet relations, string table, Value ids)
    {
        var name = relations[table].Name;
        return Stage.Of("denormalize", subject => Denormalizer.Denormalize(subject, relations, name, ids));
    }

    public static Stage FromEnv(VariableRules rules) => Stage.Of("fromEnv", rules.Read);
}
