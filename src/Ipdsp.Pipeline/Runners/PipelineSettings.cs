using Ipdsp.Core.Formats;

namespace Ipdsp.Pipeline;

/// <summary>How a host performs runs. Each has a name in the environment or the app settings, and a default.</summary>
/// <param name="Cores">Runs solved at once on this host.</param>
/// <param name="QueuedRuns">About how many runs an experiment keeps queued or running, over all hosts.</param>
/// <param name="RunMemory">The bytes that one run may use.</param>
/// <param name="Overrun">How long a run may go on after its time limit before it is killed.</param>
/// <param name="Runner">The path of the assembly that performs runs.</param>
public sealed record PipelineSettings(int Cores, int QueuedRuns, long RunMemory, TimeSpan Overrun, string Runner)
{
    public const string CoresName = "IPDSP_CORES";
    public const string SolversName = "IPDSP_SOLVERS";
    public const string OsrmName = "IPDSP_OSRM";
    public const string PollSchedule = "IPDSP_SWEEP_SCHEDULE";
    public const string NightlySchedule = "IPDSP_NIGHTLY_SCHEDULE";
    public const long Megabyte = 1024 * 1024;

    /// <summary>The path of the list of outside solvers, if there is one. A relative one starts at the app's folder.</summary>
    public string? Solvers { get; init; }

    /// <summary>The routing server for the instances that do not say how long travel takes, if there is one.</summary>
    public Uri? Osrm { get; init; }

    // Not the process's base directory: in Azure the app may have been loaded into a placeholder that was already running.
    private static string AppFolder => Path.GetDirectoryName(typeof(PipelineSettings).Assembly.Location)!;

    // The address is not repeated, since it may hold a password.
    public static Uri? OsrmIn(Func<string, string?> setting) => setting(OsrmName) is not { Length: > 0 } text ? null
        : RoadServer.AddressIn(text) ?? throw new InputException($"{OsrmName} {RoadServer.Rule}.");

    public static PipelineSettings Read(Func<string, string?> setting)
    {
        var cores = Math.Min(Count(CoresName) ?? int.MaxValue, Environment.ProcessorCount);
        var fairShare = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 4 / cores;
        return new(
            cores,
            Count("IPDSP_QUEUED_RUNS") ?? Math.Max(8, 4 * cores),
            Count("IPDSP_RUN_MEMORY_MB") * Megabyte ?? fairShare,
            TimeSpan.FromSeconds(Count("IPDSP_OVERRUN_SECONDS") ?? 15),
            Path.Combine(AppFolder, setting("IPDSP_RUNNER") is { Length: > 0 } runner ? runner : "Ipdsp.Runner.dll"))
        {
            Solvers = setting(SolversName) is { Length: > 0 } list ? Path.Combine(AppFolder, list) : null,
            Osrm = OsrmIn(setting),
        };

        int? Count(string name) => setting(name) switch
        {
            null or "" => null,
            var text when int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count > 0 => count,
            var text => throw new InputException($"{name} is \"{text}\", but must be a whole number above 0."),
        };
    }
}
