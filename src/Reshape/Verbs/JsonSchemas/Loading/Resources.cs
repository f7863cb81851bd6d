using System.Globalization;
using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>Knows every <c>$id</c> and anchor in the documents of a schema, and finds what a reference names.</summary>
internal sealed class Resources(JsonSchemaOptions options)
{
    // Keywords whose value is a subschema or an array of them, and those whose value maps names to subschemas.
    private static readonly HashSet<string> HoldSchemas =
    [
        .. "allOf anyOf oneOf not if then else items prefixItems additionalItems contains".Split(' '),
        .. "additionalProperties propertyNames unevaluatedItems unevaluatedProperties".Split(' '),
    ];
    private static readonly HashSet<string> MapSchemas =
    [
        .. "$defs definitions properties patternProperties dependentSchemas dependencies".Split(' '),
    ];

    private readonly SchemaFiles _files = new(options);

    // Null stands for a URI that two different subschemas claim.
    private readonly Dictionary<string, Resource?> _byUri = [];

    /// <summary>Takes in the schema that was given.</summary>
    public Site AddRoot(Value schema)
    {
        var root = AddDocument(
            schema,
            fileName: null,
            _files.BaseUri,
            new(options.Draft ?? JsonSchemaDraft.Draft202012)
        );
        if (options.Folder is not null)
            _files.AddNeighbours(root.Uri, options.Folder);
        return root.Root;
    }

    /// <summary>Finds the subschema that a reference names, and gives the fragment that it ends with.</summary>
    public Site Resolve(Site reference, out string fragment)
    {
        var text = reference.Definition.Text("a URI");
        (var address, fragment) = SplitFragment(text);
        var resource = address == "" ? reference.Resource : Find(reference, address);
        var target = fragment is "" or ['/', ..]
            ? Follow(resource.Root, fragment)
            : resource.Anchors.GetValueOrDefault(fragment);
        if (!target.Value.IsMissing)
            return target;

        var lastSlash = fragment.LastIndexOf('/');
        var known =
            lastSlash < 0
                ? resource.Anchors.Keys
                : Follow(resource.Root, fragment[..lastSlash]).Value.Keys.AsEnumerable();
        throw reference.Definition.Mistake(
            $"the reference {PathText.Quote(text)} leads nowhere",
            Spelling.Suggest(fragment[(lastSlash + 1)..], known)
        );
    }

    private static (string Address, string Fragment) SplitFragment(string uri) =>
        uri.Split('#', 2) is [var address, var fragment] ? (address, Uri.UnescapeDataString(fragment)) : (uri, "");

    private static Uri Absolute(Uri relativeTo, string address, Definition source) =>
        Uri.TryCreate(relativeTo, address, out var uri) ? uri : throw source.Expected("a URI");

    /// <summary>Follows a JSON Pointer. The value is missing if it leads nowhere.</summary>
    private static Site Follow(Site site, string pointer)
    {
        foreach (var token in pointer.Split('/').Skip(1))
        {
            if (
                site.Value.IsArray
                && int.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            )
                site = site[index];
            else
                site = site[
                    token.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal)
                ];
        }

        return site;
    }

    private static void AddAnchors(Site site)
    {
        var resource = site.Resource;
        if (site.Has("$anchor"))
            resource.Anchors.TryAdd(site.Definition["$anchor"].Text("a name"), site);
        string? dynamicName = null;
        if (site.Has("$dynamicAnchor"))
            dynamicName = site.Definition["$dynamicAnchor"].Text("a name");
        if (
            site.Has("$recursiveAnchor")
            && site.Definition["$recursiveAnchor"].Flag()
            && site.Definition.Place == resource.Root.Definition.Place
        )
            dynamicName = "";
        if (dynamicName is null)
            return;
        resource.Anchors[dynamicName] = site;
        resource.DynamicNames.Add(dynamicName);
    }

    private Resource Find(Site reference, string address)
    {
        var uri = Absolute(reference.Resource.Uri, address, reference.Definition);
        if (_byUri.TryGetValue(uri.AbsoluteUri, out var known))
            return known ?? throw reference.Definition.Mistake($"two schemas have the id {uri.AbsoluteUri}");
        if (_files.Find(uri) is not { } path)
            throw reference.Definition.Mistake(
                $"{PathText.Quote(address)} is not in this schema or in a file that it may read, and nothing is fetched",
                HowToMap(uri)
            );

        var resource = DefinitionFile.Load(
            path,
            () => options.ReadFile(path),
            schema => AddDocument(schema, path, uri, reference.Resource.Dialect)
        );
        _files.AddNeighbours(resource.Uri, Path.GetDirectoryName(Path.GetFullPath(path))!);
        return resource;
    }

    private string HowToMap(Uri uri) =>
        options.IsForCommand
            ? $"name its file with --ref {uri.AbsoluteUri}=FILE, or a folder of them with --ref URI-PREFIX=FOLDER"
            : "reshape validate reads other files, and so does Schema.FromJsonSchema with the options Folder or References";

    private Resource AddDocument(Value schema, string? fileName, Uri uri, Dialect dialect)
    {
        var document = new SchemaDocument(fileName);
        var root = new Definition(schema);
        var resource = new Resource(document, root, uri, DialectOf(root, uri, dialect));
        Index(new(root, resource));
        document.Resources.TryAdd("", resource);
        return _byUri[uri.AbsoluteUri] = document.Resources[""];
    }

    private void Index(Site site)
    {
        StackGuard.Check();
        if (!site.Value.IsObject)
            return;
        site = WithOwnId(site);
        AddAnchors(site);
        foreach (var key in site.Value.Container.Layout.Keys)
        {
            if (MapSchemas.Contains(key) && site.Has(key))
            {
                var map = site[key];
                foreach (var name in map.Value.Keys)
                    Index(map[name]);
            }
            else if (HoldSchemas.Contains(key) && site.Has(key))
            {
                var held = site[key];
                Index(held);
                for (var i = 0; held.Value.IsArray && i < held.Value.Count; i++)
                    Index(held[i]);
            }
        }
    }

    /// <summary>Starts a resource at a subschema whose id has an address. A fragment in an id is an anchor.</summary>
    private Site WithOwnId(Site site)
    {
        var outer = site.Resource;
        if (
            site.Value[outer.Dialect.IdKeyword].IsMissing
            || (outer.Dialect.RefStandsAlone && site.Has("$ref") && site.Definition.Place != "")
        )
            return site;
        var id = site.Definition[outer.Dialect.IdKeyword];
        var (address, anchor) = SplitFragment(id.Text("a URI"));
        var uri = Absolute(outer.Uri, address, id);
        if (address != "" && uri.AbsoluteUri != outer.Uri.AbsoluteUri)
        {
            var resource = new Resource(
                outer.Document,
                site.Definition,
                uri,
                DialectOf(site.Definition, uri, outer.Dialect)
            );
            outer.Document.Resources[site.Definition.Place] = resource;
            if (!_byUri.TryAdd(uri.AbsoluteUri, resource) && _byUri[uri.AbsoluteUri]?.Root.Value != site.Value)
                _byUri[uri.AbsoluteUri] = null;
            site = resource.Root;
        }

        if (anchor != "")
            site.Resource.Anchors.TryAdd(anchor, site);
        return site;
    }

    private Dialect DialectOf(Definition schema, Uri relativeTo, Dialect inherited)
    {
        var declared = schema["$schema"];
        if (declared.IsMissing)
            return inherited;
        var address = SplitFragment(declared.Text("a URI")).Address;
        if (Dialect.DraftAt(address) is { } draft)
            return new(draft);
        // This one named whichever draft was the newest.
        if (address.EndsWith("://json-schema.org/schema", StringComparison.Ordinal))
            return inherited;

        var uri = Absolute(relativeTo, address, declared);
        if (_files.Find(uri) is { } path)
            return DefinitionFile.Load(
                path,
                () => options.ReadFile(path),
                meta => Dialect.OfMetaSchema(new(meta), inherited.Draft)
            );
        if (options.Draft is { } chosen)
            return new(chosen);
        var choose = options.IsForCommand ? "--draft" : "the draft option";
        throw declared.Mistake(
            $"{PathText.Quote(address)} is not a known draft of JSON Schema, and nothing is fetched",
            $"choose one of {string.Join(", ", Dialect.DraftNames)} with {choose}; if it is a meta-schema, {HowToMap(uri)}"
        );
    }
}
