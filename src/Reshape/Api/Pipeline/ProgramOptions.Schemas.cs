using Reshape.Values;

namespace Reshape;

public sealed partial class ProgramOptions
{
    /// <summary>
    /// Adds a type that schemas can name, in <c>validate</c> and in <see cref="Schema"/>. It hides a built-in type of
    /// the same name.
    /// </summary>
    /// <param name="name">Its name.</param>
    /// <param name="accepts">
    /// The test, which never gets null or missing. A <see cref="ReshapeDataException"/> from it, such as that of
    /// <c>AsInt32</c> on a string, counts as a fault.
    /// </param>
    public ProgramOptions WithType(string name, Func<Value, bool> accepts)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);

        return new(Definitions with { Types = (Definitions.Types ?? []).SetItem(name, CallerCode.Guard(accepts)) });
    }

    /// <summary>
    /// Adds a type that environment maps can name, in <c>fromEnv</c> and in <see cref="EnvMap"/>. It hides a built-in
    /// type of the same name.
    /// </summary>
    /// <param name="name">Its name.</param>
    /// <param name="parse">
    /// Gets the variable's text and its whole rule, which may have options of any name. It refuses the text by giving
    /// missing or by throwing.
    /// </param>
    public ProgramOptions WithEnvType(string name, Func<string, Value, Value> parse)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);

        return new(Definitions with { EnvTypes = (Definitions.EnvTypes ?? []).SetItem(name, CallerCode.Guard(parse)) });
    }
}
