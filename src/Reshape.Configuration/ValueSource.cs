using Microsoft.Extensions.Configuration;

namespace Reshape.Configuration;

/// <summary>A source whose settings are made anew on each load.</summary>
internal sealed class ValueSource(Func<Dictionary<string, string?>> load) : IConfigurationSource
{
    public IConfigurationProvider Build(IConfigurationBuilder builder) => new ReshapeProvider(load);

    private sealed class ReshapeProvider(Func<Dictionary<string, string?>> load) : ConfigurationProvider
    {
        public override void Load() => Data = load();
    }
}
