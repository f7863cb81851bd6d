using System.Runtime.InteropServices;
using Reshape.Formats.Files;

namespace Reshape.Cli;

/// <summary>
/// Until it is disposed, Ctrl-C and the other signals to stop delete half-written files before the process ends.
/// </summary>
internal sealed class Interruptions : IDisposable
{
    // SIGXFSZ has this number on Linux and macOS. Ignoring it turns a write past the size limit into an error that can
    // be reported.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly List<PosixSignalRegistration> _registrations = [];

    public Interruptions()
    {
        ReadOnlySpan<PosixSignal> stopSignals =
        [
            PosixSignal.SIGINT,
            PosixSignal.SIGTERM,
            PosixSignal.SIGHUP,
            PosixSignal.SIGQUIT,
        ];
        foreach (var signal in stopSignals)
            _registrations.Add(PosixSignalRegistration.Create(signal, _ => TemporaryFiles.DeleteAll()));
        if (!OperatingSystem.IsWindows())
            _registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
    }

    public void Dispose() => _registrations.ForEach(registration => registration.Dispose());
}
