namespace Ipdsp.Solvers;

/// <summary>Lets a method decline an instance before it builds a model that would exhaust the memory.</summary>
internal static class MemoryGuard
{
    private const double Gigabyte = 1 << 30;

    /// <summary>Gives up, with the reason, if <paramref name="bytes"/> is more than this process may use.</summary>
    public static bool Refuses(MethodContext context, double bytes)
    {
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes <= available)
        {
            return false;
        }

        context.GiveUp(
            $"Method \"{context.Snapshot().Method}\" would need about {Figure.Of(Math.Round(bytes / Gigabyte, 1))} GB " +
            $"of memory for {context.Instance.Customers.Count} customers, but there is " +
            $"{Figure.Of(Math.Round(available / Gigabyte, 1))} GB. Use \"search\" or \"auto\".");
        return true;
    }
}
