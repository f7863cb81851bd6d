using System.Collections.Immutable;

namespace Reshape.Language;

/// <summary>What a caller adds to the language for one program.</summary>
internal sealed record Definitions(
    IReadOnlyDictionary<string, Value> Variables,
    IReadOnlyDictionary<string, Function> Functions,
    Action<Value>? OnDebug
)
{
    public static readonly Definitions None = new(
        new Dictionary<string, Value>(),
        new Dictionary<string, Function>(),
        null
    );

    /// <summary>Types for schemas.</summary>
    public ImmutableDictionary<string, Func<Value, bool>>? Types { get; init; }

    /// <summary>Types for environment maps.</summary>
    public ImmutableDictionary<string, Func<string, Value, Value>>? EnvTypes { get; init; }

    /// <summary>For the command: gives what reads <c>$file</c>, which changes during a run.</summary>
    public Func<Func<Value>>? UseFileName { get; init; }

    public bool HasCallerCode => Functions.Count > 0 || Types is not null || EnvTypes is not null;
}
