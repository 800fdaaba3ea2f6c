namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Part of a route, up to a node or from it. A forward label covers the stops up to and including its node, a backward label
/// those after it. The two make a feasible route when their loads fit, and each one's sum plus the other's age is fresh.
/// </summary>
internal struct Label
{
    /// <summary>The reduced cost.</summary>
    public double Cost;

    public double Load;

    /// <summary>Forward, the travel time so far. Backward, the processing time still to come.</summary>
    public double Sum;

    /// <summary>Forward, the worst age were the route to end here. Backward, the worst age were the plant at this node.</summary>
    public double Age;

    /// <summary>The visits remembered; see <see cref="Neighbourhoods"/>.</summary>
    public ulong Memory;

    /// <summary>The subset-row cuts on which one more visit incurs the penalty.</summary>
    public CutSet OddCuts;

    /// <summary>Where <see cref="Trails"/> holds the path: without the last node until the label has been extended.</summary>
    public int Trail;

    public short Stops;

    public bool IsExtended;
}
