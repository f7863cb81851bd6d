using Reshape.Formats.Files;

namespace Reshape.Cli;

/// <summary>Ends the process in good order when memory runs out on a thread that has nobody to tell.</summary>
internal static class LackOfMemory
{
    public static void Watch() =>
        AppDomain.CurrentDomain.UnhandledException += (_, unhandled) =>
        {
            // Even a bug must leave no half-written file behind.
            TemporaryFiles.DeleteAll();
            if (unhandled.ExceptionObject is not OutOfMemoryException)
                return;
            // There may be no room to build a message.
            StandardStream.Error.Write("error: there is not enough memory\n"u8);
            Environment.Exit((int)ExitStatus.FailedOnData);
        };
}
