namespace Reshape.Cli;

/// <summary>Notices a mistyped <c>--by</c>, which would otherwise quietly match nothing.</summary>
internal static class ItemKeyCheck
{
    public static void WarnIfAbsent(string? key, params Value[] data)
    {
        if (key is not null && !Array.Exists(data, value => Holds(value, key)))
            Messages.Warn(
                $"no item of an array has the key {PathText.Quote(key)}{(key.Contains('.', StringComparison.Ordinal) ? "; --by takes one key, not a path" : "")}"
            );
    }

    private static bool Holds(Value value, string key)
    {
        StackGuard.Check();
        return value.Any(child => child.IsContainer && ((value.IsArray && !child[key].IsMissing) || Holds(child, key)));
    }
}
