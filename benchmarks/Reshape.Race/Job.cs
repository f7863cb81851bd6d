namespace Reshape.Race;

/// <summary>One task, as each tool would do it.</summary>
/// <param name="Name">What it is called on the command line and in the table.</param>
/// <param name="Ours">How Reshape does it.</param>
/// <param name="Peers">How the others do it.</param>
internal sealed record Job(string Name, Runner Ours, Runner[] Peers)
{
    /// <summary>False if a peer may give its rows in any order.</summary>
    public bool IsOrdered { get; init; } = true;

    /// <summary>A command that writes its input, if the data folder does not have that.</summary>
    public string[]? SetUp { get; init; }
}
