using System.Runtime.InteropServices;
using Reshape.Formats.Files;

namespace Reshape.Cli;

/// <summary>
/// While it lives, Ctrl-C and the other requests to stop take away unfinished files before they end the process.
/// </summary>
internal sealed class Interruptions : IDisposable
{
    // The same number on Linux and macOS. Ignoring it turns a write past the size limit into an error that can be
    // reported.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly List<PosixSignalRegistration> _registrations = [];

    public Interruptions()
    {
        foreach (
            var signal in (ReadOnlySpan<PosixSignal>)
                [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT]
        )
            _registrations.Add(PosixSignalRegistration.Create(signal, _ => Unfinished.Abandon()));
        if (!OperatingSystem.IsWindows())
            _registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
    }

    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());
}
