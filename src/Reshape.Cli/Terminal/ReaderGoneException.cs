namespace Reshape.Cli;

/// <summary>
/// Whoever was reading the output has gone, as <c>head</c> does, so that there is nothing left to do.
/// </summary>
internal sealed class ReaderGoneException : Exception;
