namespace Reshape.Cli;

/// <summary>The exit codes of the process, from 0 to 4 in this order.</summary>
internal enum ExitStatus
{
    Done,

    /// <summary>
    /// The files differ, the data is invalid, a merge has conflicts, or <c>-e</c> met a result that is false.
    /// </summary>
    No,
    BadUsage,
    InputOrOutputFailed,
    FailedOnData,
}
