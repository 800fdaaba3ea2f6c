namespace Ipdsp.Solvers.Search;

/// <summary>
/// What an insertion needs to know of the ages on either side of each gap of a tour. They are kept less the shelf life, and in
/// single precision, so they err a little towards stale.
/// </summary>
internal sealed class TourAges(SearchGraph graph)
{
    private const double Margin = 3e-7;

    // The oldest stop before the gap; and, were the new stop and the next at no distance, the new stop and the oldest after it.
    private float[] before = [];
    private float[] within = [];
    private float[] after = [];
    private (double Processing, double WorstAge, double Driving)[] rest = [];

    /// <summary>The processing and lead time that a first stop can bear without adding to the staleness.</summary>
    public double SpareWait { get; private set; }

    /// <summary>The time from the plant to the first stop.</summary>
    public double Lead { get; private set; }

    /// <summary>The tour's staleness with an order put into each of a vector of gaps, given the times of the new legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> StalenessWith(in Order order, nuint gap, Vector256<float> legIn, Vector256<float> legOut)
    {
        var processing = Vector256.Create((float)order.Processing);
        var waiting = Vector256.MaxNative(Load(before, gap), Load(within, gap) + legIn) + processing;
        var riding = Load(after, gap) + legIn + legOut + Vector256.Create((float)order.Service);
        return Vector256.MaxNative(Vector256.MaxNative(waiting, riding), Vector256<float>.Zero);
    }

    /// <summary>
    /// Follows the segment rule, backwards for the stops after each gap and forwards for those before it. Returns the staleness.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Measure(ReadOnlySpan<int> nodes, ReadOnlySpan<double> legs)
    {
        if (legs.Length + Tour.Lanes > before.Length)
        {
            Grow(2 * (legs.Length + Tour.Lanes));
        }

        var (orders, freshness) = (graph.Orders, graph.Freshness);
        var later = rest.AsSpan(0, legs.Length);
        var (processing, worst, driving) = (0.0, double.NegativeInfinity, 0.0);
        later[^1] = (processing, worst, driving);
        for (var gap = later.Length - 2; gap >= 0; gap--)
        {
            ref var next = ref orders[nodes[gap + 1]];
            worst = Freshness.Join(next.Processing, processing, next.Service + driving, worst);
            processing += next.Processing;
            driving = graph.TimeIsCost ? legs[gap] : graph.Times[nodes[gap], nodes[gap + 1]];
            later[gap] = (processing, worst, driving);
        }

        var (leaves, oldest, limit) = (0.0, 0.0, freshness.ShelfLife * (1 - Margin));
        for (var gap = 0; gap < later.Length; gap++)
        {
            ref var onward = ref later[gap];
            before[gap] = (float)(oldest - limit);
            within[gap] = (float)(Freshness.Age(onward.Processing, leaves) - limit);
            after[gap] = (float)(leaves + onward.WorstAge - limit);
            oldest = double.MaxNative(oldest, Freshness.Age(onward.Processing, leaves + onward.Driving));
            leaves += onward.Driving + orders[nodes[gap + 1]].Service;
        }

        var staleness = freshness.Staleness(driving + worst);
        (Lead, SpareWait) = (driving, freshness.Left(processing) + staleness);
        return staleness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(float[] byGap, nuint gap) =>
        Vector256.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(byGap), gap);

    private void Grow(int length)
    {
        (before, within, after) = (new float[length], new float[length], new float[length]);
        rest = new (double, double, double)[length];
    }
}
