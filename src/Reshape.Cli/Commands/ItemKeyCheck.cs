namespace Reshape.Cli;

/// <summary>Notices a mistyped <c>--by</c>, which would otherwise quietly match nothing.</summary>
internal static class ItemKeyCheck
{
    public static void WarnIfAbsent(string? key, params Value[] data)
    {
        if (key is null || Array.Exists(data, value => AnyItemHasKey(value, key)))
            return;
        var advice = key.Contains('.', StringComparison.Ordinal) ? "; --by takes one key, not a path" : "";
        Messages.Warn($"no item of an array has the key {PathText.Quote(key)}{advice}");
    }

    /// <summary>Whether an item of an array, at any depth, has the key.</summary>
    private static bool AnyItemHasKey(Value value, string key)
    {
        StackGuard.Check();
        foreach (var child in value)
        {
            if (!child.IsContainer)
                continue;
            if (value.IsArray && !child[key].IsMissing)
                return true;
            if (AnyItemHasKey(child, key))
                return true;
        }
        return false;
    }
}
