namespace Reshape.Verbs.Schemas;

/// <summary>Loads a schema, relations or a map from a file, and adds the file's name to any error.</summary>
internal static class DefinitionFile
{
    public static T Load<T>(string path, Func<Value, T> compile)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Load(path, () => Value.Parse(File.ReadAllBytes(path)), compile);
    }

    public static T Load<T>(string name, Func<Value> read, Func<Value, T> compile)
    {
        try
        {
            return compile(read());
        }
        catch (ReshapeException mistake)
        {
            mistake.FileName ??= name;
            throw;
        }
    }
}
