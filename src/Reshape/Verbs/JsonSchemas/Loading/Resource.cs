using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>The schema that was given, or a file that it refers to.</summary>
/// <param name="fileName">Its name in errors, or null for the schema that was given.</param>
internal sealed class SchemaDocument(string? fileName)
{
    public string? FileName => fileName;

    /// <summary>Its resources, by their places.</summary>
    public Dictionary<string, Resource> Resources { get; } = [];

    /// <summary>Its subschemas that have been asked for, by their places.</summary>
    public Dictionary<string, Subschema> Subschemas { get; } = [];
}

/// <summary>A document's root or a subschema with an <c>$id</c>: what references and anchors are relative to.</summary>
internal sealed class Resource(SchemaDocument document, Definition root, Uri uri, Dialect dialect)
{
    public SchemaDocument Document => document;

    public Site Root => new(root, this);

    public Uri Uri => uri;

    public Dialect Dialect => dialect;

    public Dictionary<string, Site> Anchors { get; } = [];

    /// <summary>The names among <see cref="Anchors"/> that are dynamic.</summary>
    public HashSet<string> DynamicNames { get; } = [];

    /// <summary>The same anchors, compiled.</summary>
    public DynamicAnchors DynamicAnchors { get; } = [];
}

/// <summary>A part of a document, with the resource that it lies in.</summary>
internal readonly record struct Site(Definition Definition, Resource Resource)
{
    public Value Value => Definition.Value;

    public Site this[string key] => Child(Definition[key]);

    public Site this[int index] => Child(Definition[index]);

    /// <summary>Whether this subschema has a keyword, and its dialect knows it.</summary>
    public bool Has(string keyword) => !Value[keyword].IsMissing && Resource.Dialect.Has(keyword);

    private Site Child(Definition child) =>
        new(child, Resource.Document.Resources.GetValueOrDefault(child.Place, Resource));
}
