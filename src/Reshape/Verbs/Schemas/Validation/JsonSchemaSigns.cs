namespace Reshape.Verbs.Schemas;

/// <summary>
/// Recognizes a JSON Schema document. Some would load without complaint and check the wrong thing:
/// <c>{"type": "array", "items": {"type": "string"}}</c> reads as rules for two fields named type and items.
/// </summary>
internal static class JsonSchemaSigns
{
    private static readonly string[] Keywords =
    [
        "$schema",
        "$id",
        "$ref",
        "$defs",
        "$comment",
        "definitions",
        "properties",
        "patternProperties",
        "additionalProperties",
        "propertyNames",
        "items",
        "prefixItems",
        "contains",
        "allOf",
        "anyOf",
        "oneOf",
        "not",
        "if",
        "then",
        "else",
        "enum",
        "const",
        "required",
        "type",
        "minimum",
        "maximum",
        "minLength",
        "maxLength",
        "minItems",
        "maxItems",
        "uniqueItems",
        "pattern",
        "format",
        "title",
        "description",
        "default",
        "examples",
    ];

    // Keywords that hardly any data has as the names of its fields.
    private static readonly string[] Unmistakable =
    [
        "additionalProperties",
        "propertyNames",
        "unevaluatedItems",
        "unevaluatedProperties",
    ];

    private static readonly string[] Notes = ["nullable", "deprecated", "readOnly", "writeOnly", "example"];

    /// <summary>Whether a document is surely a JSON Schema, even if it would load as one of ours.</summary>
    public static bool AreCertain(Value schema)
    {
        var dialect = schema["$schema"];
        if (dialect.IsString && dialect.AsString().Contains("json-schema.org", StringComparison.Ordinal))
            return true;
        // Anything else that loads as one of ours has been stored as such, and must keep its meaning.
        return IsContainerType(schema["type"]) && schema.Keys.All(Keywords.Contains);
    }

    /// <summary>Whether a document that failed to load is probably a JSON Schema.</summary>
    public static bool AreLikely(Value schema)
    {
        if (HasSubschemas(schema))
            return true;
        if (IsContainerType(schema["type"]) && (schema["items"].IsObject || schema["required"].IsArray))
            return true;
        if (!HasOnlyKeywords(schema))
            return false;
        if (schema["enum"].IsArray || schema["required"].IsArray)
            return true;
        if (Unmistakable.Any(key => !schema[key].IsMissing) || IsContainerType(schema["type"]))
            return true;
        if (schema["type"] == "string" && schema["pattern"].IsString)
            return true;
        // A number or a boolean is never a Reshape rule, but keywords such as minLength take one.
        return schema["type"].IsString && schema.Any(value => value.Kind is ValueKind.Number or ValueKind.Boolean);
    }

    /// <summary>Whether a document that failed to load, and is not likely a JSON Schema, may be one still.</summary>
    public static bool ArePossible(Value schema) =>
        schema.Kind == ValueKind.Boolean
        || schema.Keys.Any(key => key != "type" && IsKeyword(key))
        || schema["type"] == "null";

    /// <summary>
    /// For a schema of ours that would be a JSON Schema too, the first key that checks something there. Else null.
    /// </summary>
    public static string? FindDoubtfulKey(Value schema)
    {
        if (!HasOnlyKeywords(schema))
            return null;
        try
        {
            if (JsonSchemas.JsonSchemaLoader.Load(schema, new())[0].Constraints.JsonSchema!.Root.AsksNothing)
                return null;
        }
        catch (ReshapeSyntaxException)
        {
            return null;
        }
        return schema.Keys.FirstOrDefault(JsonSchemas.Dialect.Keywords.Contains);
    }

    /// <summary>
    /// A key that is no keyword and holds what looks like a rule of ours, or null. A schema of ours with a mistake in
    /// it can look like a JSON Schema that asks nothing.
    /// </summary>
    public static string? FindOwnRule(Value schema)
    {
        if (!schema["$schema"].IsMissing)
            return null;
        return schema
            .Keys.Except(Keywords)
            .Except(JsonSchemas.Dialect.Keywords)
            .FirstOrDefault(key =>
                !schema[key]["type"].IsMissing || DataType.BuiltIn.Any(type => schema[key] == type.Name)
            );
    }

    public static ReshapeSyntaxException Refusal() =>
        new(
            "this is a JSON Schema document, which is a different format",
            hint: "give it to Schema.FromJsonSchema, or to validate with {jsonSchema: true}; if it is a schema of paths and your data has a field named type, write that path as \".type\""
        );

    private static bool HasSubschemas(Value schema) =>
        schema["$ref"].IsString
        || schema["allOf"][0].IsObject
        || schema["anyOf"][0].IsObject
        || schema["oneOf"][0].IsObject
        || MapsNamesToSchemas(schema["properties"])
        || MapsNamesToSchemas(schema["$defs"])
        || MapsNamesToSchemas(schema["definitions"]);

    private static bool IsContainerType(Value type) =>
        type == "object" || type == "array" || (type.IsArray && type.Any(IsContainerType));

    private static bool HasOnlyKeywords(Value schema) => schema.Keys.All(IsKeyword);

    private static bool IsKeyword(string key) =>
        Keywords.Contains(key) || JsonSchemas.Dialect.Keywords.Contains(key) || Notes.Contains(key);

    private static bool MapsNamesToSchemas(Value value) =>
        value is { IsObject: true, Count: > 0 }
        && value.All(member => member.IsObject || member.Kind == ValueKind.Boolean)
        && value.Any(member => member.IsObject);
}
