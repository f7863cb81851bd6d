using Reshape.Verbs.Schemas;
using static Reshape.JsonSchemaDraft;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Which keywords count in a schema: those of a draft, less any vocabulary that its meta-schema leaves out.
/// </summary>
/// <param name="Draft">The draft.</param>
/// <param name="Vocabularies">
/// The short names of its vocabularies, such as "validation", or null for the usual ones.
/// </param>
internal sealed record Dialect(JsonSchemaDraft Draft, HashSet<string>? Vocabularies = null)
{
    /// <summary>The drafts as people name them, in the order of <see cref="JsonSchemaDraft"/>.</summary>
    public static readonly string[] DraftNames = ["4", "6", "7", "2019-09", "2020-12"];

    private static readonly Dictionary<string, (string Vocabulary, JsonSchemaDraft First, JsonSchemaDraft Last)> Table =
        new (string Vocabulary, JsonSchemaDraft First, JsonSchemaDraft Last, string Keywords)[]
        {
            ("core", Draft4, Draft202012, "$ref definitions $defs format"),
            ("core", Draft201909, Draft201909, "$recursiveRef $recursiveAnchor"),
            ("core", Draft201909, Draft202012, "$anchor"),
            ("core", Draft202012, Draft202012, "$dynamicRef $dynamicAnchor"),
            ("applicator", Draft4, Draft202012, "allOf anyOf oneOf not items dependencies"),
            ("applicator", Draft4, Draft202012, "properties patternProperties additionalProperties"),
            ("applicator", Draft4, Draft201909, "additionalItems"),
            ("applicator", Draft6, Draft202012, "contains propertyNames"),
            ("applicator", Draft7, Draft202012, "if then else"),
            ("applicator", Draft201909, Draft202012, "dependentSchemas"),
            ("applicator", Draft202012, Draft202012, "prefixItems"),
            ("unevaluated", Draft201909, Draft202012, "unevaluatedItems unevaluatedProperties"),
            ("validation", Draft4, Draft202012, "type enum required pattern uniqueItems multipleOf"),
            ("validation", Draft4, Draft202012, "minimum maximum exclusiveMinimum exclusiveMaximum"),
            ("validation", Draft4, Draft202012, "minLength maxLength minItems maxItems minProperties maxProperties"),
            ("validation", Draft6, Draft202012, "const"),
            ("validation", Draft201909, Draft202012, "dependentRequired minContains maxContains"),
        }
            .SelectMany(
                row => row.Keywords.Split(' '),
                (row, keyword) => (keyword, (row.Vocabulary, row.First, row.Last))
            )
            .ToDictionary();

    /// <summary>The keywords of all drafts, but for those that are only notes.</summary>
    public static IReadOnlyCollection<string> Keywords => Table.Keys;

    public string DraftName => DraftNames[(int)Draft];

    public string IdKeyword => Draft == Draft4 ? "id" : "$id";

    /// <summary>Whether everything beside a <c>$ref</c> is ignored.</summary>
    public bool RefStandsAlone => Draft <= Draft7;

    public static JsonSchemaDraft? DraftNamed(string name) =>
        Array.IndexOf(DraftNames, name) is >= 0 and var index ? (JsonSchemaDraft)index : null;

    /// <summary>The draft whose meta-schema has this URI, however its scheme and its end are written.</summary>
    public static JsonSchemaDraft? DraftAt(string uri) =>
        uri.TrimEnd('#', '/').Split("://")[^1] switch
        {
            "json-schema.org/draft-04/schema" => Draft4,
            "json-schema.org/draft-06/schema" => Draft6,
            "json-schema.org/draft-07/schema" => Draft7,
            "json-schema.org/draft/2019-09/schema" => Draft201909,
            "json-schema.org/draft/2020-12/schema" => Draft202012,
            _ => null,
        };

    /// <summary>The dialect that a meta-schema declares. Only its draft and its vocabularies are read.</summary>
    public static Dialect OfMetaSchema(Definition meta, JsonSchemaDraft fallback)
    {
        var draft = DraftAt(meta.Value["$schema"].ToString()) ?? fallback;
        var listed = meta["$vocabulary"];
        if (listed.IsMissing)
            return new(draft);
        var vocabularies = new HashSet<string>();
        foreach (var uri in listed.Keys("an object of vocabularies"))
        {
            if (uri.StartsWith("https://json-schema.org/draft/", StringComparison.Ordinal))
                vocabularies.Add(uri.Split('/')[^1]);
            else if (listed[uri].Flag())
                throw listed[uri].Mistake("this vocabulary is required, and Reshape does not know it");
        }

        return new(draft, vocabularies);
    }

    public bool Has(string keyword)
    {
        if (!Table.TryGetValue(keyword, out var row) || Draft < row.First || Draft > row.Last)
            return false;
        // The unevaluated keywords got a vocabulary of their own only in 2020-12.
        var vocabulary = row.Vocabulary == "unevaluated" && Draft == Draft201909 ? "applicator" : row.Vocabulary;
        return vocabulary == "core" || (Vocabularies?.Contains(vocabulary) ?? true);
    }
}
