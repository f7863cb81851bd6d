using System.Diagnostics.CodeAnalysis;
using Reshape.Verbs.JsonSchemas;

namespace Reshape;

public sealed partial class Schema
{
    /// <summary>The JSON Schema that this was made from, or null.</summary>
    internal CompiledJsonSchema? JsonSchema =>
        Checks is [{ Route.Steps: [] } first, ..] ? first.Constraints.JsonSchema : null;

    /// <summary>
    /// Compiles a JSON Schema of draft 2020-12, 2019-09, 7, 6 or 4. Nothing is fetched, and no file is read unless the
    /// options allow it.
    /// </summary>
    /// <exception cref="ReshapeSyntaxException">
    /// It is malformed, refers to something that it may not read, or refers to itself without end. The error has the
    /// place.
    /// </exception>
    public static Schema FromJsonSchema(Value definition, JsonSchemaOptions? options = null) =>
        new Schema().With(JsonSchemaLoader.Load(definition, options ?? new()));

    /// <inheritdoc cref="FromJsonSchema(Value, JsonSchemaOptions?)"/>
    public static Schema FromJsonSchema(
        [StringSyntax(StringSyntaxAttribute.Json)] string json,
        JsonSchemaOptions? options = null
    ) => FromJsonSchema(Value.Parse(json), options);
}
