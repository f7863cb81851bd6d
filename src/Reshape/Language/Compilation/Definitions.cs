namespace Reshape.Language;

/// <summary>What a caller adds to the language for one program.</summary>
internal sealed record Definitions(IReadOnlyDictionary<string, Value> Variables, IReadOnlyDictionary<string, Function> Functions, Action<Value>? OnDebug)
{
    public static readonly Definitions None = new(new Dictionary<string, Value>(), new Dictionary<string, Function>(), null);
}
