using Microsoft.Extensions.Configuration;
using Reshape.Configuration;

namespace Reshape;

/// <summary>Joins Reshape to Microsoft.Extensions.Configuration, in both directions.</summary>
public static class ConfigurationValueExtensions
{
    /// <summary>
    /// Adds an object as a source, with the keys and text that the same data would give as a JSON file.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// The value is not an object, or two of its paths are one configuration key, as keys that differ only in case are.
    /// </exception>
    public static IConfigurationBuilder AddValue(this IConfigurationBuilder builder, Value value)
    {
        ArgumentNullException.ThrowIfNull(builder);
        var settings = Settings.From(value);
        // Each load gets a copy, because a provider writes into its dictionary when a key is set.
        return builder.Add(new ValueSource(() => new(settings, settings.Comparer)));
    }

    /// <summary>
    /// Adds what a map reads as a source. The variables are read when the configuration is built or reloaded, and bad
    /// ones throw <see cref="ReshapeValidationException"/> then.
    /// </summary>
    /// <param name="builder">The builder.</param>
    /// <param name="map">The map.</param>
    /// <param name="variables">The variables, or null for those of this process.</param>
    public static IConfigurationBuilder AddEnvMap(
        this IConfigurationBuilder builder,
        EnvMap map,
#nullable disable annotations
        IEnumerable<KeyValuePair<string, string>> variables = null
    )
#nullable restore annotations
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(map);
        return builder.Add(new ValueSource(() => Settings.From(map.Read(variables))));
    }

    /// <summary>
    /// Reads a configuration, or a section of one. Every leaf is a string or null, since configuration has no other
    /// types. A section whose keys are 0, 1, 2… is an array, one that has both a value and children keeps the value
    /// under the key <c>$value</c>, and one that does not exist is missing.
    /// </summary>
    public static Value ToValue(this IConfiguration configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        var section = configuration as IConfigurationSection;
        var value = SectionTree.Read(section?.Value, configuration.GetChildren());
        if (value.Kind != ValueKind.Null)
            return value;
        return section is null ? Value.EmptyObject : Value.Missing;
    }

    /// <summary>
    /// Reads each provider by itself, first to last. The layers can then be merged with arrays replaced rather than
    /// mixed by index. A key is spelt in every layer as in the first that has it, because configuration ignores case
    /// and a merge does not.
    /// </summary>
    public static IReadOnlyList<Value> ToLayers(this IConfigurationRoot configuration)
    {
        ArgumentNullException.ThrowIfNull(configuration);
        var layers = new Layers();
        return [.. configuration.Providers.Select(layers.Read)];
    }
}
