using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>Compiles a JSON Schema and all that it refers to, and refuses any mistake in them.</summary>
internal sealed class JsonSchemaLoader
{
    private readonly Resources _resources;
    private readonly IgnoredKeywords? _ignored;
    private readonly Dictionary<Subschema, Site> _sites = [];
    private readonly Dictionary<string, EcmaRegex> _patterns = [];
    private readonly HashSet<Resource> _used = [];

    // Queues, since a chain of references can be longer than the stack is deep.
    private readonly Queue<Subschema> _unread = [];
    private readonly Queue<(Reference Reference, Site Site, bool IsDynamic)> _unlinked = [];
    private readonly Queue<Site> _definitions = [];

    private JsonSchemaLoader(JsonSchemaOptions options)
    {
        Options = options;
        _resources = new(options);
        _ignored = options.OnWarning is { } warn ? new(warn) : null;
    }

    public JsonSchemaOptions Options { get; }

    /// <summary>Gives the one check that holds the root of a value to a JSON Schema.</summary>
    public static Check[] Load(Value schema, JsonSchemaOptions options) =>
        [new(Paths.Route.Root, new() { JsonSchema = new JsonSchemaLoader(options).Compile(schema) })];

    /// <summary>The subschema at a site. Its keywords are read later.</summary>
    public Subschema At(Site site)
    {
        var resource = site.Resource;
        var place = site.Definition.Place;
        if (resource.Document.Subschemas.TryGetValue(place, out var known))
            return known;
        var schema = new Subschema(place, resource.DynamicAnchors);
        resource.Document.Subschemas[place] = schema;
        _sites[schema] = site;
        _unread.Enqueue(schema);
        if (_used.Add(resource))
        {
            foreach (var name in resource.DynamicNames)
                resource.DynamicAnchors[name] = At(resource.Anchors[name]);
        }

        return schema;
    }

    /// <summary>The reference at a site. Its target is found later.</summary>
    public Reference Refer(Site site, bool isDynamic)
    {
        var reference = new Reference();
        _unlinked.Enqueue((reference, site, isDynamic));
        return reference;
    }

    /// <summary>Notes a subschema that is there only to be referred to.</summary>
    public void Define(Site site)
    {
        // Published schemas keep notes among their definitions, which do no harm unless something refers to them.
        if (site.Value.IsObject)
            _definitions.Enqueue(site);
    }

    public EcmaRegex Pattern(string text, Definition place)
    {
        if (!_patterns.TryGetValue(text, out var pattern))
            _patterns[text] = pattern = place.Compile(text, source => new EcmaRegex(source));
        return pattern;
    }

    private CompiledJsonSchema Compile(Value document)
    {
        var rootSite = _resources.AddRoot(document);
        var root = At(
            Options.Part is { } part ? _resources.Resolve(new(new(part), rootSite.Resource), out _) : rootSite
        );
        var references = new List<Reference>();
        ReadAll();
        while (_unlinked.TryDequeue(out var next))
        {
            Link(next.Reference, next.Site, next.IsDynamic);
            references.Add(next.Reference);
            ReadAll();
        }

        foreach (var reference in references)
            MakeStaticIfPossible(reference, rootSite.Resource);
        var isFinished = new Dictionary<Subschema, bool>();
        foreach (var schema in _sites.Keys)
            RefuseCycles(schema, isFinished);

        // A definition that nothing uses must be well formed too, but what it refers to is not needed.
        var compiled = new CompiledJsonSchema(root, _sites.Count);
        while (_definitions.TryDequeue(out var definition))
        {
            At(definition);
            ReadAll();
        }

        return compiled;
    }

    private void ReadAll()
    {
        while (_unread.TryDequeue(out var schema))
        {
            var site = _sites[schema];
            try
            {
                new KeywordReader(this, site).ReadInto(schema);
                if (site.Value.IsObject)
                    _ignored?.LookAt(site);
            }
            catch (ReshapeException error) when (error.InFile(site.Resource.Document.FileName).PassOn())
            {
                throw;
            }
        }
    }

    private void Link(Reference reference, Site site, bool isDynamic)
    {
        try
        {
            var target = _resources.Resolve(site, out var fragment);
            reference.Target = At(target);
            // A dynamic reference is an ordinary one unless it first lands on a dynamic anchor.
            if (isDynamic && target.Resource.DynamicNames.Contains(fragment))
                reference.DynamicAnchor = fragment;
        }
        catch (ReshapeException error) when (error.InFile(site.Resource.Document.FileName).PassOn())
        {
            throw;
        }
    }

    // The outermost anchor wins, so one in the root always does, and so does one that has no rival.
    private void MakeStaticIfPossible(Reference reference, Resource root)
    {
        if (reference.DynamicAnchor is not { } name)
            return;
        if (root.DynamicAnchors.TryGetValue(name, out var outermost))
            reference.Target = outermost;
        if (outermost is not null || _used.Count(resource => resource.DynamicNames.Contains(name)) == 1)
            reference.DynamicAnchor = null;
    }

    private void RefuseCycles(Subschema schema, Dictionary<Subschema, bool> isFinished)
    {
        StackGuard.Check();
        if (isFinished.TryAdd(schema, false))
        {
            foreach (var inner in schema.Keywords.SelectMany(keyword => keyword.InPlace))
                RefuseCycles(inner, isFinished);
            isFinished[schema] = true;
        }
        else if (!isFinished[schema])
        {
            var site = _sites[schema];
            throw site
                .Definition.Mistake(
                    "this schema refers back to itself without going into the data, so a check would never end"
                )
                .InFile(site.Resource.Document.FileName);
        }
    }
}
