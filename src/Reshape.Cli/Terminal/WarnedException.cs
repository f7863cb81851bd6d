namespace Reshape.Cli;

/// <summary>Ends a command that gave a warning under <c>--fail-on-warning</c>.</summary>
internal sealed class WarnedException() : Exception("there was a warning, and --fail-on-warning is set");
