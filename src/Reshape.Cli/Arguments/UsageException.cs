namespace Reshape.Cli;

/// <summary>The command line is wrong.</summary>
internal sealed class UsageException(string message, string? hint = null) : Exception(message)
{
    public string? Hint => hint;
}
