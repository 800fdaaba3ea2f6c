namespace Ipdsp.Solvers.Exact;

/// <summary>How many packed routes may be written out.</summary>
internal static class PoolCapacity
{
    // To write a route out, and to price it until it is dropped.
    private const double SecondsPerRoute = 2.8e-6;

    // Packed routes may take so much for each one that could be a column.
    private const double BytesPerColumn = 1_800;

    // Its length, and its part of the table that keeps it from being written twice.
    private const double BytesBesideStops = 26;

    /// <summary>0 if none can be packed.</summary>
    public static int InMemory(ProofState proof) => proof.Network is { MayPack: true } network
        ? (int)(BytesPerColumn * proof.MostEnumerated
            / (BytesBesideStops + (PackedRoutes.BytesPerStop(network.Nodes) * network.StopsPerRoute)))
        : 0;

    /// <summary>As many of those as take no longer than this, and leave half of the time.</summary>
    public static int Within(ProofState proof, double seconds) =>
        (int)Math.Min(InMemory(proof), Math.Min(seconds, proof.SecondsLeft / 2) / SecondsPerRoute);
}
