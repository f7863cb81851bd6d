using Reshape.Verbs.JsonSchemas;
using Reshape.Verbs.Schemas;

namespace Reshape.Cli;

/// <summary>Loads the schema of <c>reshape validate</c>, which is one of our own or a JSON Schema.</summary>
internal static class SchemaFile
{
    private static readonly Option Closed = new(
        "--closed",
        '\0',
        "",
        "Also report each key or item that no path of the schema reaches"
    );
    private static readonly Option JsonSchema = new(
        "--json-schema",
        '\0',
        "",
        "Read the schema as JSON Schema, even if it does not look like one"
    );
    private static readonly Option Draft = new(
        "--draft",
        '\0',
        "DRAFT",
        "The draft of a JSON Schema that has no $schema. The default is 2020-12"
    )
    {
        Choices = ["2020-12", "2019-09", "7", "6", "4"],
    };
    private static readonly Option Formats = new(
        "--formats",
        '\0',
        "",
        "Check the format keyword of a JSON Schema too"
    );
    private static readonly Option Ref = new(
        "--ref",
        '\0',
        "URI-PREFIX=PATH",
        "Where the files are that a JSON Schema refers to. Nothing is fetched"
    );

    public static Option[] Options => [Closed, JsonSchema, Draft, Formats, Ref];

    public static Schema Load(Invocation invocation, Inputs inputs)
    {
        var (path, part) = SplitPart(invocation.Arguments[0]);
        return DefinitionFile.Load(
            Inputs.NameOf(path),
            () => inputs.ReadSupportingFile(path),
            definition =>
                (part is null ? LoadOwn(definition, invocation) : null)
                ?? LoadJsonSchema(definition, path, part, invocation, inputs)
        );
    }

    /// <summary>Splits <c>api.yaml#/components/schemas/Pet</c>, unless a file has that whole name.</summary>
    private static (string Path, string? Part) SplitPart(string argument)
    {
        var start = argument.LastIndexOf("#/", StringComparison.Ordinal);
        return start <= 0 || Path.Exists(argument) ? (argument, null) : (argument[..start], argument[start..]);
    }

    /// <summary>Gives null for a JSON Schema.</summary>
    private static Schema? LoadOwn(Value definition, Invocation invocation)
    {
        if (invocation.Has(JsonSchema) || JsonSchemaSigns.AreCertain(definition))
            return null;
        Schema schema;
        try
        {
            schema = Schema.From(definition);
        }
        catch (ReshapeSyntaxException) when (JsonSchemaSigns.AreLikely(definition))
        {
            return null;
        }
        catch (ReshapeSyntaxException mistake) when (definition["components"]["schemas"].IsObject)
        {
            mistake.Hint = "for one schema of an OpenAPI document, add #/components/schemas/NAME to the file's name";
            throw;
        }
        catch (ReshapeSyntaxException mistake) when (JsonSchemaSigns.ArePossible(definition))
        {
            mistake.Hint =
                $"if this is a JSON Schema, say {JsonSchema.Name}"
                + (mistake.Hint is null ? "" : $"; if not, {mistake.Hint}");
            throw;
        }

        if (Array.Find([Draft, Formats, Ref], invocation.Has) is { } option)
            throw new UsageException(
                $"{option.Name} is for a JSON Schema, and this schema maps paths to rules",
                $"if it is a JSON Schema, say {JsonSchema.Name}"
            );
        if (invocation.Has(Closed))
            return schema.Closed();
        if (JsonSchemaSigns.FindDoubtfulKey(definition) is { } key)
            Messages.Warn(
                $"the schema is read as a rule for a field named {key}; if it is a JSON Schema, say {JsonSchema.Name}, and if not, write that path as \".{key}\""
            );
        return schema;
    }

    private static Schema LoadJsonSchema(
        Value definition,
        string file,
        string? part,
        Invocation invocation,
        Inputs inputs
    )
    {
        if (invocation.Has(Closed))
            throw new UsageException(
                $"{Closed.Name} is not for a JSON Schema",
                "write \"additionalProperties\": false in the schema"
            );
        if (part is null && !invocation.Has(JsonSchema) && JsonSchemaSigns.FindOwnRule(definition) is { } key)
            Messages.Warn($"the schema is read as JSON Schema, which ignores {PathText.Quote(key)}");
        var options = new JsonSchemaOptions
        {
            Draft = Dialect.DraftNamed(invocation.Value(Draft) ?? ""),
            CheckFormats = invocation.Has(Formats),
            Folder = Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".",
            References = ReadMappings(invocation),
            ReadFile = inputs.ReadSupportingFile,
            OnWarning = Messages.Warn,
            IsForCommand = true,
            Part = part,
        };
        try
        {
            var schema = Schema.FromJsonSchema(definition, options);
            // Such a file mostly holds its schemas further down, as an OpenAPI document does.
            if (schema.JsonSchema!.Root.AsksNothing && (part is not null || definition.Any(member => member.IsObject)))
                Messages.Warn(
                    $"the schema asks nothing, so all data passes; to use one part of the file, add its place, as in '{file}#/$defs/NAME'"
                );
            return schema;
        }
        catch (ReshapeSyntaxException mistake) when (mistake is { FileName: null, Path: { } path })
        {
            mistake.Line = FaultPositions.FirstLineOf(definition) + FaultPositions.InRecord(definition, [path])[0];
            throw;
        }
    }

    private static Dictionary<string, string> ReadMappings(Invocation invocation)
    {
        var mappings = new Dictionary<string, string>();
        foreach (var mapping in invocation.Values(Ref))
        {
            // A URI's query may hold an = too.
            var split = mapping.LastIndexOf('=');
            if (split <= 0)
                throw new UsageException($"{Ref.Name} needs {Ref.Values}, but got '{mapping}'");
            var path = mapping[(split + 1)..];
            if (!Path.Exists(path))
                throw new UsageException($"{Ref.Name} names '{path}', but there is no such file or folder");
            mappings[mapping[..split]] = path;
        }
        return mappings;
    }
}
