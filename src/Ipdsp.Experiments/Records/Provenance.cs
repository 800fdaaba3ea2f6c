namespace Ipdsp.Experiments;

/// <summary>What performed a run, and what the run used.</summary>
/// <param name="WallSeconds">The life of the child process, start-up included.</param>
/// <param name="Attempt">1 unless an earlier attempt was lost, as to a restart of the host.</param>
public sealed record Provenance(
    string Build, string OrTools, string Cpu, double WallSeconds, double CpuSeconds, long PeakMemoryBytes, int Attempt)
{
    /// <summary>How much of a core the run was given: well under 1 on an overloaded machine.</summary>
    internal double CoreShare => WallSeconds > 0 && CpuSeconds > 0 ? Math.Min(1, CpuSeconds / WallSeconds) : 1;
}
