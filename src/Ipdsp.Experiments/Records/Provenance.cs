namespace Ipdsp.Experiments;

/// <summary>What performed a run, and what the run used.</summary>
/// <param name="WallSeconds">The life of the child process, start-up included.</param>
/// <param name="Attempt">1 unless an earlier attempt was lost, as to a restart of the host.</param>
public sealed record Provenance(
    string Build, string OrTools, string Cpu, double WallSeconds, double CpuSeconds, long PeakMemoryBytes, int Attempt)
{
    // A host's own work takes a little of every run's core, and most from the briefest.
    private const double LeastFairShare = 0.75;
    private const double LeastSecondsLost = 0.5;

    // What one core may seem to give, with a runtime's own threads and its start. More would let a second core pass.
    private const double MostShareOfOne = 1.25;
    private const double StartSeconds = 1;

    /// <summary>For how long an outside solver was running or waiting for a core, and not asleep. Ours never sleep.</summary>
    public double? BusySeconds { get; init; }

    /// <summary>How much of a core the run was given when it wanted one: well under 1 on an overloaded machine.</summary>
    internal double CoreShare => Wanted > 0 && CpuSeconds > 0 ? Math.Min(1, CpuSeconds / Wanted) : 1;

    [JsonIgnore]
    public bool IsStarved => CoreShare < LeastFairShare && Wanted - CpuSeconds > LeastSecondsLost;

    private double Wanted => BusySeconds ?? WallSeconds;

    internal bool ExceedsOneCore(double? seconds) => CpuSeconds > (MostShareOfOne * seconds) + StartSeconds;
}
