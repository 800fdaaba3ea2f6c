namespace Ipdsp.Cli;

/// <summary>What a command is given beside its arguments: its streams, and the variables of its environment.</summary>
internal sealed class Terminal : InvocationConfiguration
{
    public Terminal() => (EnableDefaultExceptionHandler, ProcessTerminationTimeout) = (false, null);

    public Func<string, string?> Setting { get; init; } = Environment.GetEnvironmentVariable;
}
