namespace Reshape.Cli;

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
