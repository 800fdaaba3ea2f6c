namespace Ipdsp.Runner.Processes;

/// <summary>What a run's processes have used so far, and the memory that they hold now.</summary>
/// <param name="BusySeconds">For how long any of them has been running or waiting for a core; null off Linux.</param>
public readonly record struct Usage(double CpuSeconds, long Bytes, double? BusySeconds);
