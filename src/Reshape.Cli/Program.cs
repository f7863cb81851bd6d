using Reshape;
using Reshape.Cli;

ExitStatus status;
try
{
    var invocation = ArgumentReader.Read(args);
    status =
        invocation.Has(Options.Help) ? Help.Show(invocation.Command)
        : invocation.Has(Options.Version) ? Help.ShowVersion()
        : invocation.Command.Run(invocation.Checked());
}
catch (ReaderGoneException)
{
    status = ExitStatus.Done;
}
catch (Exception error)
    when (error
            is ReshapeException
                or UsageException
                or IOException
                or UnauthorizedAccessException
                or OutOfMemoryException
    )
{
    status = ErrorReport.Show(error);
}
Progress.Stop();
return (int)status;
