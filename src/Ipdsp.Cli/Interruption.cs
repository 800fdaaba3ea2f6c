using System.Runtime.InteropServices;

namespace Ipdsp.Cli;

/// <summary>
/// The first Ctrl+C or SIGTERM asks the command to finish, for as long as that takes. A later one ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // One signal can arrive twice: once for the process group, and once passed on by a parent.
    private const long EchoMilliseconds = 1000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;
    private long firstAt;

    public Interruption() => registrations =
        Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, OnSignal));

    public CancellationToken Token => source.Token;

    // The source is left alone, since a signal may be in its handler right now.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref firstAt, Environment.TickCount64, 0);
        context.Cancel = Environment.TickCount64 - firstAt < EchoMilliseconds;
        _ = source.CancelAsync();
    }
}
