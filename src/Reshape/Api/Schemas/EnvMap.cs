using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization.Metadata;
using Reshape.Values.Interop;
using Reshape.Verbs.Schemas;

namespace Reshape;

/// <summary>
/// Turns environment variables into nested, typed configuration. No error shows the value of a variable.
/// It is immutable and thread-safe: <see cref="Variable"/> gives a new map.
/// </summary>
public sealed class EnvMap
{
    /// <summary>Makes a map with no variables, to build on.</summary>
    /// <param name="options">Types of your own, from <see cref="ProgramOptions.WithEnvType"/>.</param>
    public EnvMap(ProgramOptions? options = null)
        : this(new VariableRules([], options?.Definitions.EnvTypes)) { }

    private EnvMap(VariableRules rules) => Rules = rules;

    internal VariableRules Rules { get; }

    /// <summary>
    /// Compiles a map written as data: <c>{"HOST": "server.host", "PORT": {"keypath": "server.port", "type":
    /// "integer"}}</c>.
    /// </summary>
    /// <param name="definition">The map.</param>
    /// <param name="options">Types of your own, from <see cref="ProgramOptions.WithEnvType"/>.</param>
    /// <exception cref="ReshapeSyntaxException">
    /// The map holds a mistake, such as an unknown type or two paths that collide. The error has its place.
    /// </exception>
    public static EnvMap From(Value definition, ProgramOptions? options = null) =>
        new(new EnvMap(options).Rules.With(definition));

    /// <summary>Compiles a map written as JSON, as <see cref="From"/> does.</summary>
    public static EnvMap Parse(
        [StringSyntax(StringSyntaxAttribute.Json)] string json,
        ProgramOptions? options = null
    ) => From(Value.Parse(json), options);

    /// <summary>Compiles the map in a JSON file, as <see cref="From"/> does.</summary>
    public static EnvMap Load(string path, ProgramOptions? options = null) =>
        DefinitionFile.Load(path, definition => From(definition, options));

    /// <summary>Adds a variable.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="path">Where its value goes: keys and indexes, such as <c>server.port</c>.</param>
    /// <param name="rule">How to read it. The default is an optional string.</param>
    public EnvMap Variable(string name, string path, EnvRule? rule = null) =>
        new(Rules.With(Value.Object((name, (rule ?? new()).ToValue(path)))));

    // The text of a variable is left unannotated, so that dictionaries of both string and string? bind without a
    // warning.
#nullable disable annotations

    /// <summary>Reads the variables into an object.</summary>
    /// <param name="variables">
    /// The variables, or null for those of this process. A null value counts as not set, and a dictionary's own
    /// comparer decides whether case matters.
    /// </param>
    /// <exception cref="ReshapeValidationException">
    /// Variables are malformed, or required and not set. The error names them all.
    /// </exception>
    public Value Read(IEnumerable<KeyValuePair<string, string>> variables = null) =>
        variables switch
        {
            null => Rules.Read(Environment.GetEnvironmentVariable),
            IReadOnlyDictionary<string, string> known => Rules.Read(known.GetValueOrDefault),
            IDictionary<string, string> known => Rules.Read(name =>
                known.TryGetValue(name, out var text) ? text : null
            ),
            _ => Read(
                variables.GroupBy(pair => pair.Key).ToDictionary(group => group.Key, group => group.Last().Value)
            ),
        };

    /// <summary>
    /// Reads the variables into a type of yours, as <c>Value.To</c> converts. A date fits <see cref="DateTimeOffset"/>,
    /// and a regexp fits <c>Regex</c>.
    /// </summary>
    /// <inheritdoc cref="Read(IEnumerable{KeyValuePair{string, string}})"/>
    [RequiresUnreferencedCode(SerializerDefaults.NeedsReflection)]
    [RequiresDynamicCode(SerializerDefaults.NeedsReflection)]
    public T Read<T>(IEnumerable<KeyValuePair<string, string>> variables = null) =>
        Rules.Convert(Read(variables), static value => value.To<T>());

    /// <summary>
    /// Reads the variables into a type of yours, with a serializer contract. It is safe for trimming and AOT.
    /// </summary>
    /// <param name="typeInfo">The contract.</param>
    /// <param name="variables">The variables, or null for those of this process.</param>
    public T Read<T>(JsonTypeInfo<T> typeInfo, IEnumerable<KeyValuePair<string, string>> variables = null) =>
        Rules.Convert(Read(variables), value => value.To(typeInfo));
}
