using Reshape.Verbs.Schemas;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>
    /// Gives <c>{path: error}</c> for every fault that a schema finds, as <see cref="FaultList.ToValue"/> does, and
    /// <c>{}</c> for none.
    /// </summary>
    public Pipeline Validate(Schema schema) => Append(SchemaVerbs.Validate(Given(schema).Checks, schema.IsClosed));

    /// <summary>Turns nested entities into tables, as <see cref="Relations.Normalize"/> does.</summary>
    public Pipeline Normalize(Relations relations, string table) =>
        Append(SchemaVerbs.Normalize(Given(relations).Tables, Given(table)));

    /// <summary>Turns tables into an array of nested entities, as <see cref="Relations.Denormalize"/> does.</summary>
    public Pipeline Denormalize(Relations relations, string table, Value ids = default) =>
        Append(SchemaVerbs.Denormalize(Given(relations).Tables, Given(table), ids));

    /// <summary>Turns an object of variables into nested, typed configuration.</summary>
    public Pipeline FromEnv(EnvMap map) => Append(SchemaVerbs.FromEnv(Given(map).Rules));
}
