namespace Reshape.Cli;

/// <summary>
/// Whoever was reading the output has gone, as <c>head</c> does, so there is nothing left to do.
/// </summary>
internal sealed class ReaderGoneException : Exception;
