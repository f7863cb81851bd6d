using System.Diagnostics.CodeAnalysis;
using Reshape.Language;
using Reshape.Values;
using Reshape.Verbs.Schemas;

namespace Reshape;

/// <summary>
/// Rules for the values at paths, or a JSON Schema, compiled once.
/// It is immutable and thread-safe: <see cref="Field"/> and <see cref="Closed"/> give a new schema.
/// </summary>
public sealed partial class Schema
{
    private readonly SchemaLoader _loader;

    /// <summary>Makes a schema with no rules, to build on.</summary>
    /// <param name="options">Types of your own, from <see cref="ProgramOptions.WithType"/>.</param>
    public Schema(ProgramOptions? options = null)
        : this(SchemaCompiler.LoaderFor(options?.Definitions), [], isClosed: false) { }

    private Schema(SchemaLoader loader, Check[] checks, bool isClosed)
    {
        _loader = loader;
        Checks = checks;
        IsClosed = isClosed;
    }

    internal Check[] Checks { get; }

    internal bool IsClosed { get; }

    /// <summary>
    /// Compiles a schema written as data:
    /// <c>{"name": {"type": "string", "required": true}, "pets[].id": "integer"}</c>.
    /// </summary>
    /// <param name="definition">The schema.</param>
    /// <param name="options">Types of your own, and the variables and functions that its expressions can use.</param>
    /// <exception cref="ReshapeSyntaxException">
    /// It holds a mistake, such as an unknown type or option, or is a JSON Schema document. The error has the place.
    /// </exception>
    public static Schema From(Value definition, ProgramOptions? options = null)
    {
        var empty = new Schema(options);
        return empty.With(empty._loader.Load(definition));
    }

    /// <summary>Compiles a schema written as JSON, as <see cref="From"/> does.</summary>
    public static Schema Parse(
        [StringSyntax(StringSyntaxAttribute.Json)] string json,
        ProgramOptions? options = null
    ) => From(Value.Parse(json), options);

    /// <summary>Compiles the schema in a JSON file, as <see cref="From"/> does.</summary>
    public static Schema Load(string path, ProgramOptions? options = null) =>
        DefinitionFile.Load(path, definition => From(definition, options));

    /// <summary>Adds a rule for the values that a path leads to. A path can have several rules.</summary>
    /// <exception cref="ReshapeSyntaxException">
    /// The rule holds a mistake, such as an unknown type or a bad pattern.
    /// </exception>
    public Schema Field(KeyPath path, SchemaRule rule)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(rule);
        var definition = new Definition(Value.Object((path.ToString(), rule.ToValue())))[path.ToString()];
        var route = definition.Compile(path.ToString(), _ => SchemaCompiler.RouteOf(path.Source));
        var items = rule.Each is { } each ? Verbs.Schemas.Check.ForItems(route, each.Checks, each.IsClosed) : [];
        var test = rule.Test is null ? null : CallerCode.Guard(rule.Test);
        return With([new(route, _loader.LoadRule(definition) with { Test = test }), .. items]);
    }

    /// <summary>
    /// Gives a schema that also reports each key or item that no path reaches. A value with nothing declared below it
    /// is not looked into.
    /// </summary>
    /// <exception cref="InvalidOperationException">It was made from a JSON Schema.</exception>
    public Schema Closed() =>
        JsonSchema is null
            ? new(_loader, Checks, isClosed: true)
            : throw new InvalidOperationException("A JSON Schema is closed by its own additionalProperties keyword.");

    /// <summary>
    /// Gives every fault, in the order of the rules, with unknown keys last. Null counts as absent, except to a JSON
    /// Schema.
    /// </summary>
    public FaultList Validate(Value value) => Validator.Validate(value, Checks, IsClosed);

    private Schema With(Check[] more) => new(_loader, [.. Checks, .. more], IsClosed);
}
