using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// A route under search, which may be overloaded or stale. Gap g lies between <c>Nodes[g]</c> and <c>Nodes[g + 1]</c>;
/// the first and the last node are the plant.
/// </summary>
internal sealed class Tour(SearchGraph graph)
{
    private int[] nodes = new int[8];
    private double[] legs = new double[8];
    private Gap[] gaps = new Gap[graph.IsPerishable ? 8 : 0];

    public int Count { get; private set; }

    public double Distance { get; private set; }

    public double Load { get; private set; }

    public double Size { get; private set; }

    /// <summary>The load that can be added without adding to <see cref="Overload"/>.</summary>
    public double SpareLoad { get; private set; }

    /// <summary>The processing and lead time that a first stop can bear without adding to <see cref="Staleness"/>.</summary>
    public double SpareWait { get; private set; }

    /// <summary>The time from the plant to the first stop.</summary>
    public double Lead { get; private set; }

    public double Overload { get; private set; }

    /// <summary>By how much the oldest delivery is past the shelf life.</summary>
    public double Staleness { get; private set; }

    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, Count + 2);

    public ReadOnlySpan<int> Stops => nodes.AsSpan(1, Count);

    /// <summary>The cost of driving across each gap.</summary>
    public ReadOnlySpan<double> Legs => legs.AsSpan(0, Count + 1);

    /// <summary>The worst age with <paramref name="node"/> put into a gap, given the costs of the two new legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WorstAgeWith(int node, int gap, double legIn, double legOut)
    {
        ref var around = ref gaps[gap];
        var processing = graph.Orders[node].Processing;
        var arrival = around.Arrival + graph.Time(nodes[gap], node, legIn);
        var worst = double.MaxNative(around.OldestBefore, Freshness.Age(around.ProcessingAfter, arrival));
        return gap == Count
            ? worst + processing
            : Freshness.Join(worst, processing, arrival + graph.Time(node, nodes[gap + 1], legOut), around.WorstAgeAfter);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<int> stops)
    {
        Reserve(stops.Length);
        stops.CopyTo(nodes.AsSpan(1));
        Count = stops.Length;
        nodes[Count + 1] = 0;
        for (var gap = 0; gap <= Count; gap++)
        {
            legs[gap] = graph.Cost(nodes[gap], nodes[gap + 1]);
        }

        SumUp();
    }

    /// <summary>Becomes <paramref name="source"/>, which may be itself, without the stops that have no tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AssignRemaining(Tour source, int[] tourOf)
    {
        Reserve(source.Count);
        var (kept, joined) = (0, true);
        var (from, fromLegs, to, toLegs) = (source.nodes, source.legs, nodes, legs);
        for (int stop = 1, end = source.Count + 1; stop <= end; stop++)
        {
            var node = from[stop];
            if (tourOf[node] < 0)
            {
                joined = false;
                continue;
            }

            toLegs[kept] = joined ? fromLegs[stop - 1] : graph.Cost(to[kept], node);
            to[++kept] = node;
            joined = true;
        }

        Count = kept - 1;
        SumUp();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Insert(int node, int gap)
    {
        Reserve(Count + 1);
        var (before, after) = (nodes[gap], nodes[gap + 1]);
        var (legIn, legOut) = (graph.Cost(before, node), graph.Cost(node, after));
        Distance += legIn + legOut - legs[gap];
        nodes.AsSpan(gap + 1, Count + 1 - gap).CopyTo(nodes.AsSpan(gap + 2));
        legs.AsSpan(gap + 1, Count - gap).CopyTo(legs.AsSpan(gap + 2));
        (nodes[gap + 1], legs[gap], legs[gap + 1]) = (node, legIn, legOut);
        Count++;
        ref var order = ref graph.Orders[node];
        Load += order.Demand;
        Size += order.Size;
        Measure();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SumUp()
    {
        var (distance, load, size, orders) = (legs[0], 0.0, 0.0, graph.Orders);
        for (var stop = 1; stop <= Count; stop++)
        {
            ref var order = ref orders[nodes[stop]];
            distance += legs[stop];
            load += order.Demand;
            size += order.Size;
        }

        (Distance, Load, Size) = (distance, load, size);
        Measure();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure()
    {
        // The spare gap past the end, which never has the shortest detour.
        legs[Count + 1] = -1e300;
        Overload = double.MaxNative(0, Load - graph.Capacity);
        SpareLoad = double.MaxNative(0, graph.Capacity - Load);
        if (graph.IsPerishable)
        {
            MeasureAges();
        }
    }

    // The segment rule, backwards for the stops after each gap and forwards for those before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureAges()
    {
        var around = gaps.AsSpan(0, Count + 1);
        var (processing, worst, onward) = (0.0, double.NegativeInfinity, 0.0);
        around[^1].ProcessingAfter = 0;
        for (var gap = around.Length - 2; gap >= 0; gap--)
        {
            var own = graph.Orders[nodes[gap + 1]].Processing;
            worst = Freshness.Join(own, processing, onward, worst);
            processing += own;
            onward = graph.Time(nodes[gap], nodes[gap + 1], legs[gap]);
            (around[gap].ProcessingAfter, around[gap].WorstAgeAfter, around[gap + 1].Arrival) = (processing, worst, onward);
        }

        var (arrival, oldest) = (0.0, 0.0);
        for (var gap = 1; gap < around.Length; gap++)
        {
            arrival += around[gap].Arrival;
            oldest = double.MaxNative(oldest, Freshness.Age(around[gap - 1].ProcessingAfter, arrival));
            (around[gap].Arrival, around[gap].OldestBefore) = (arrival, oldest);
        }

        (Lead, Staleness) = (onward, graph.Freshness.Staleness(oldest));
        SpareWait = graph.Freshness.Left(processing) + Staleness;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int stops)
    {
        if (stops + 3 > nodes.Length)
        {
            Grow(2 * (stops + 2));
        }
    }

    private void Grow(int length)
    {
        Array.Resize(ref nodes, length);
        Array.Resize(ref legs, length);
        Array.Resize(ref gaps, graph.IsPerishable ? length : 0);
    }

    /// <summary>What an insertion needs to know of the stops on either side.</summary>
    private struct Gap
    {
        /// <summary>The time from the plant to the stop before the gap.</summary>
        public double Arrival;

        /// <summary>The worst age among the stops before the gap, in the route as it stands.</summary>
        public double OldestBefore;

        public double ProcessingAfter;

        /// <summary>The <see cref="Segment.WorstAge"/> of the stops after the gap.</summary>
        public double WorstAgeAfter;
    }
}
