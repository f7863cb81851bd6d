namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Warns of keys that a schema's author evidently meant to be checked, and that its draft ignores. Each is told once.
/// </summary>
internal sealed class IgnoredKeywords(Action<string> warn)
{
    private const int ShortestMisspelt = 5;

    private readonly HashSet<(string Key, bool IsKnown)> _seen = [];

    public void LookAt(Site site)
    {
        var dialect = site.Resource.Dialect;
        // A meta-schema leaves keywords out on purpose.
        if (dialect.Vocabularies is not null)
            return;
        var hasLoneRef = dialect.RefStandsAlone && site.Has("$ref");
        foreach (var key in site.Value.Container.Layout.Keys)
        {
            if (key == "nullable" && site.Value[key] != true)
                continue;
            var isKnown = dialect.Has(key);
            if ((isKnown && !hasLoneRef) || !_seen.Add((key, isKnown)))
                continue;
            if ((isKnown ? BesideRef(key, dialect) : Unknown(key, dialect)) is { } reason)
                warn(
                    $"{site.Definition[key].Place} in {site.Resource.Document.FileName ?? "the schema"} is ignored: {reason}"
                );
        }
    }

    // Published schemas often repeat the target's type or format, and lose nothing by it.
    private static string? BesideRef(string key, Dialect dialect) =>
        key is "$ref" or "$defs" or "definitions" or "type" or "format"
            ? null
            : $"in draft {dialect.DraftName}, nothing beside $ref counts (put both in an allOf)";

    private static string? Unknown(string key, Dialect dialect)
    {
        if (key is [] or ['$', ..])
            return null;
        if (key == "nullable")
            return "it belongs to OpenAPI 3.0 (add \"null\" to the type instead)";
        if (Dialect.Keywords.Contains(key))
            return $"there is no such keyword in draft {dialect.DraftName}";
        // A keyword with a prefix, such as tsType, is more likely some tool's extension.
        var alike = Dialect.Keywords.Where(known =>
            key.Length < known.Length + 2 || !key.EndsWith(known, StringComparison.OrdinalIgnoreCase)
        );
        var hint = key.Length < ShortestMisspelt ? null : Spelling.Suggest(key, alike.Where(known => known[0] != '$'));
        return hint is null ? null : $"there is no such keyword ({hint})";
    }
}
