using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>The diagnostics. Each message gives the fault, then the fix.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor NotAPath = Error("RSH001", "The lambda is not a path");
    public static readonly DiagnosticDescriptor Capture = Error("RSH002", "The path captures a variable");
    public static readonly DiagnosticDescriptor NotWritable = Error("RSH003", "The place cannot be written");
    public static readonly DiagnosticDescriptor NotReachable = Error(
        "RSH004",
        "Generated code cannot reach the type or member"
    );
    public static readonly DiagnosticDescriptor NotGenerated = Error(
        "RSH005",
        "The call is where the generator cannot see it",
        WellKnownDiagnosticTags.CompilationEnd
    );
    public static readonly DiagnosticDescriptor BadPathText = Error("RSH006", "The path text is wrong");
    public static readonly DiagnosticDescriptor WrongValueType = Error("RSH007", "The value has the wrong type");
    public static readonly DiagnosticDescriptor NotADirectCall = Error("RSH008", "The method must be called directly");
    public static readonly DiagnosticDescriptor NotCopyable = Error("RSH009", "The type cannot be copied safely");

    public static readonly DiagnosticDescriptor MaybeNull = Warning(
        "RSH010",
        "Null may be written to a place that is not nullable"
    );
    public static readonly DiagnosticDescriptor Discarded = Warning("RSH011", "The result of an edit is not used");
    public static readonly DiagnosticDescriptor JsonPathAsText = Warning("RSH012", "Path text is written as JSONPath");
    public static readonly DiagnosticDescriptor NoBindingSource = Warning(
        "RSH013",
        "A Value parameter is read from the query string"
    );
    public static readonly DiagnosticDescriptor SerializedMatches = Warning(
        "RSH014",
        "Matches would be serialized as empty objects"
    );

    private static DiagnosticDescriptor Warning(string id, string title) =>
        new(id, title, "{0}", "Reshape", DiagnosticSeverity.Warning, isEnabledByDefault: true);

    // Not configurable: a call whose error was silenced would compile, and then throw.
    private static DiagnosticDescriptor Error(string id, string title, params string[] tags) =>
        new(
            id,
            title,
            "{0}",
            "Reshape",
            DiagnosticSeverity.Error,
            isEnabledByDefault: true,
            customTags: [WellKnownDiagnosticTags.NotConfigurable, .. tags]
        );
}
