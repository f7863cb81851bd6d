using Reshape;
using Reshape.Cli;

LackOfMemory.Watch();
ExitStatus status;
try
{
    status = Run(ArgumentReader.Read(args));
}
catch (ReaderGoneException)
{
    status = ExitStatus.Done;
}
catch (Exception error) when (IsExpected(error))
{
    status = ErrorReport.Show(error);
}
Progress.Stop();
return (int)status;

static ExitStatus Run(Invocation invocation)
{
    if (invocation.Has(Options.Help))
        return Help.Show(invocation.Command);
    if (invocation.Has(Options.Version))
        return Help.ShowVersion();
    invocation.Check();
    ColorChoice.Apply(invocation);
    Messages.IsQuiet = invocation.Has(Options.Quiet);
    Messages.FailsOnWarning = invocation.Has(Options.FailOnWarning);
    LargePages.Enable();
    var status = invocation.Command.Run(invocation);
    Messages.SettleWarnings();
    return status;
}

// Any other exception is a bug, and is left to end the process with its stack trace.
static bool IsExpected(Exception error) =>
    error
        is ReshapeException
            or UsageException
            or WarnedException
            or IOException
            or UnauthorizedAccessException
            or OutOfMemoryException;
