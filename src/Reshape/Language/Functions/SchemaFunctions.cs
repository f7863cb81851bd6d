using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs.JsonSchemas;
using Reshape.Verbs.Schemas;

namespace Reshape.Language;

/// <summary>The functions that check, normalize or configure by a definition that is data.</summary>
internal static class SchemaFunctions
{
    public static Function[] Rows() =>
        [
            new(
                "validate",
                "schema, options?",
                "{path: error} for every fault, and {} for none. A schema maps paths to types or rules. With {closed: true}, what no path reaches is a fault too. With {jsonSchema: true} it is a JSON Schema, and the options draft and formats apply.",
                "{age: \"9\"} | validate({name: {required: true}, age: \"integer\"})",
                Validate
            )
            {
                UsesDefinitions = true,
            },
            new(
                "normalize",
                "relations, table",
                "Turns nested entities into tables, with ids in their places. The relations say which fields hold an entity of which table, or [an array of them].",
                "[{id: 1, by: {id: 7, name: \"Pia\"}}] | normalize({books: {by: \"people\"}}, \"books\")",
                a => Load("relations", () => SchemaVerbs.Normalize(RelationSet.Empty.With(a.Value(0)), a.Text(1)))
            ),
            new(
                "denormalize",
                "relations, table, ids?",
                "Turns tables into an array of nested entities. A reference to an ancestor, or to no row, stays an id.",
                "{books: [{id: 1, by: 7}], people: [{id: 7, name: \"Pia\"}]} | denormalize({books: {by: \"people\"}}, \"books\")",
                a =>
                    Load("relations", () =>
                        SchemaVerbs.Denormalize(RelationSet.Empty.With(a.Value(0)), a.Text(1), a.Value(2))
                    )
            ),
            new(
                "fromEnv",
                "map",
                "Turns an object of variables into nested, typed configuration. One error names every bad variable, and shows no value.",
                "{PORT: \"80\"} | fromEnv({PORT: {keypath: \"server.port\", type: \"integer\"}})",
                a =>
                    Load("map", () =>
                        SchemaVerbs.FromEnv(new VariableRules([], a.Definitions.EnvTypes).With(a.Value(0)))
                    )
            )
            {
                UsesDefinitions = true,
            },
        ];

    private static Stage Validate(Arguments arguments)
    {
        var options = arguments.Options(1, "closed", "jsonSchema", "draft", "formats");
        var isJsonSchema = Flag(options, "jsonSchema");
        var closed = Flag(options, "closed");
        var jsonOptions = new JsonSchemaOptions
        {
            Draft = DraftOf(options["draft"]),
            CheckFormats = Flag(options, "formats"),
        };
        if (isJsonSchema && closed)
            throw new ReshapeDataException("'closed' is not for a JSON Schema, which has additionalProperties");
        if (!isJsonSchema && (jsonOptions.Draft is not null || jsonOptions.CheckFormats))
            throw new ReshapeDataException("'draft' and 'formats' need {jsonSchema: true}");

        Check[] LoadChecks(Value schema) =>
            isJsonSchema
                ? JsonSchemaLoader.Load(schema, jsonOptions)
                : SchemaCompiler.LoaderFor(arguments.Definitions).Load(schema);
        return Load("schema", () => SchemaVerbs.Validate(LoadChecks(arguments.Value(0)), closed));
    }

    private static bool Flag(Value options, string name)
    {
        var flag = options[name];
        if (!flag.IsNullOrMissing && flag.Kind != ValueKind.Boolean)
            throw Description.Needs("validate", $"true or false for '{name}'", flag);
        return flag.IsTruthy;
    }

    private static JsonSchemaDraft? DraftOf(Value name)
    {
        if (name.IsNullOrMissing)
            return null;
        return Dialect.DraftNamed(name.ToString())
            ?? throw Description.Needs("validate", $"one of {string.Join(", ", Dialect.DraftNames)} for 'draft'", name);
    }

    /// <summary>
    /// Loads a definition, and turns a mistake in it into a data error. That error's path would be taken for a place in
    /// the data, so the place in the definition goes into the reason instead. If the definition is a constant, the
    /// compiler makes it a syntax error again.
    /// </summary>
    private static Stage Load(string what, Func<Stage> load)
    {
        try
        {
            return load();
        }
        catch (ReshapeSyntaxException mistake)
        {
            var reason = mistake.Path is { Length: > 0 } path
                ? $"{mistake.Reason}, at {path} in the {what}"
                : mistake.Reason;
            throw new ReshapeDataException(reason, mistake) { Hint = mistake.Hint, Span = mistake.Span };
        }
    }
}
