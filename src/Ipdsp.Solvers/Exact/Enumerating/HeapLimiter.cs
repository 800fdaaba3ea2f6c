namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Enumeration drops large arrays all the time. Left to itself, on a machine with memory to spare, the collector would let them
/// double the process's peak.
/// </summary>
internal sealed class HeapLimiter
{
    private const long MostGrowth = 100_000_000;

    private long held = GC.GetTotalMemory(forceFullCollection: false);

    public void CollectIfDue()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > held + MostGrowth)
        {
            var isScattered = GC.GetGCMemoryInfo().FragmentedBytes > MostGrowth;
            GC.Collect(GC.MaxGeneration, isScattered ? GCCollectionMode.Aggressive : GCCollectionMode.Forced, true, isScattered);
            held = GC.GetTotalMemory(forceFullCollection: false);
        }
    }
}
