namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Finds the file that a URI stands for, among those that the options allow. No other file is ever read.
/// </summary>
internal sealed class SchemaFiles
{
    private readonly List<(string Prefix, string Path)> _mappings = [];

    public SchemaFiles(JsonSchemaOptions options)
    {
        var folder = options.Folder is null ? "" : Path.GetFullPath(Path.Join(options.Folder, "."));
        var names = folder.Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries);
        BaseUri = new("file:///" + string.Concat(names.Select(name => Uri.EscapeDataString(name) + "/")));
        foreach (var (prefix, path) in options.References?.OrderByDescending(entry => entry.Key.Length).ToArray() ?? [])
        {
            if (!Uri.TryCreate(BaseUri, prefix.TrimEnd('#'), out var uri))
                throw new ReshapeSyntaxException($"{PathText.Quote(prefix)} is not the start of a URI");
            _mappings.Add((uri.AbsoluteUri, path));
        }

        if (options.Folder is not null)
            AddNeighbours(BaseUri, options.Folder);
    }

    /// <summary>What the given schema's references are relative to, unless it has an <c>$id</c>.</summary>
    public Uri BaseUri { get; }

    /// <summary>Says that the URIs beside that of a schema are the files in a folder.</summary>
    public void AddNeighbours(Uri schema, string folder)
    {
        var uri = schema.AbsoluteUri;
        if (uri.Contains('/'))
            _mappings.Add((uri[..(uri.LastIndexOf('/') + 1)], folder));
    }

    /// <summary>The path of the file, or null if there is none.</summary>
    public string? Find(Uri uri)
    {
        var text = uri.AbsoluteUri;
        foreach (
            var (prefix, path) in _mappings.Where(entry => text.StartsWith(entry.Prefix, StringComparison.Ordinal))
        )
        {
            var rest = Uri.UnescapeDataString(text[prefix.Length..]);
            // An escaped slash hides ".." from the rules of URIs, but not from those of paths.
            if (rest.Split('/', '\\').Contains(".."))
                continue;
            var file = Path.Join(path, rest);
            if (File.Exists(file))
                return file;
            // An $id often leaves out the extension that its file has.
            if (rest != "" && File.Exists(file + ".json"))
                return file + ".json";
        }

        return null;
    }
}
