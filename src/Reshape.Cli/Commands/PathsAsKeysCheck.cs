using Reshape.Paths;

namespace Reshape.Cli;

/// <summary>Notices a change set that is taken for a merge patch, which would add its paths as new keys.</summary>
internal static class PathsAsKeysCheck
{
    public static void Warn(Value patch, Value target)
    {
        if (patch.Keys.FirstOrDefault(key => IsPathInto(target, key)) is { } path)
            Messages.Warn(
                $"the patch's key {PathText.Quote(path)} is merged as one key, but is also a path into the file; for a change set say --as changes, and else --as merge-patch"
            );
    }

    // Keys such as "editor.fontSize" are common, so a dot is no evidence unless the path leads somewhere.
    private static bool IsPathInto(Value target, string key)
    {
        if (!key.AsSpan().ContainsAny('.', '[') || !target[key].IsMissing)
            return false;
        if (target.IsArray && !key.StartsWith('['))
            return false;
        try
        {
            var route = PathParser.ParseLiteral(key);
            if (route.Steps.Length > 1)
                return new Route(route.Steps[..1]).Read(target).IsContainer;
            return route.Steps.Length == 1 && (target.IsArray || route.Has(target));
        }
        catch (ReshapeException)
        {
            return false;
        }
    }
}
