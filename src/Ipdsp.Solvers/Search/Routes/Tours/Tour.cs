namespace Ipdsp.Solvers.Search;

/// <summary>
/// A route under search, which may be overloaded or stale. Gap g lies between <c>Nodes[g]</c> and <c>Nodes[g + 1]</c>;
/// the first and the last node are the plant. Its arrays are read and moved by whole vectors, with no bounds checks, so they
/// reach two vectors past the end, where they hold nodes of the graph that mean nothing.
/// </summary>
internal sealed class Tour(SearchGraph graph)
{
    /// <summary>The gaps in a vector.</summary>
    public const int Lanes = 8;

    private int[] nodes = new int[4 * Lanes];
    private double[] legs = new double[4 * Lanes];

    public int Count { get; private set; }

    public double Distance { get; private set; }

    public double Load { get; private set; }

    public double Size { get; private set; }

    /// <summary>The load that can be added without adding to <see cref="Overload"/>.</summary>
    public double SpareLoad { get; private set; }

    public double Overload { get; private set; }

    /// <summary>By how much the oldest delivery is past the shelf life.</summary>
    public double Staleness { get; private set; }

    /// <summary>Null if nothing perishes.</summary>
    public TourAges? Ages { get; } = graph.IsPerishable ? new(graph) : null;

    public ReadOnlySpan<int> Nodes => MemoryMarshal.CreateReadOnlySpan(ref Node(0), Count + 2);

    public ReadOnlySpan<int> Stops => MemoryMarshal.CreateReadOnlySpan(ref Node(1), Count);

    /// <summary>The cost of driving across each gap.</summary>
    public ReadOnlySpan<double> Legs => MemoryMarshal.CreateReadOnlySpan(ref Leg(0), Count + 1);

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
        Measure();
    }

    /// <summary>Becomes another tour without a string of its stops, which it writes to <paramref name="removed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AssignWithout(Tour source, StopString taken, Span<int> removed)
    {
        Reserve(source.Count);
        var (distance, load, size, orders) = (source.Distance, source.Load, source.Size, graph.Orders);
        for (var i = 0; i < taken.Length; i++)
        {
            var place = taken[i] + 1;
            ref var order = ref orders[removed[i] = source.Node(place)];
            (distance, load, size) = (distance - source.Leg(place), load - order.Demand, size - order.Size);
        }

        var kept = taken.First + 1;
        Copy(source, from: 0, to: 0, kept);
        if (taken.Spared > 0)
        {
            distance += Append(source, from: kept + taken.BeforeSpared, to: kept, taken.Spared);
            kept += taken.Spared;
        }

        Count = source.Count - taken.Length;
        distance += Append(source, from: kept + taken.Length, to: kept, Count + 2 - kept);
        (Distance, Load, Size) = Count > 0 ? (distance, load, size) : (0, 0, 0);
        Measure();
    }

    /// <summary>Becomes <paramref name="source"/>, which may be itself, with one more stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AssignWith(Tour source, int node, int gap)
    {
        var count = source.Count;
        Reserve(count + 1);
        var (legIn, legOut) = (graph.Cost(source.Node(gap), node), graph.Cost(node, source.Node(gap + 1)));
        ref var order = ref graph.Orders[node];
        (Distance, Load, Size) =
            (source.Distance + (legIn + legOut - source.Leg(gap)), source.Load + order.Demand, source.Size + order.Size);
        if (source != this)
        {
            Copy(source, from: 0, to: 0, gap + 1);
        }

        for (var last = (count - gap) & -Lanes; last >= 0; last -= Lanes)
        {
            CopyVector(source, from: gap + 1 + last, to: gap + 2 + last);
        }

        (Node(gap + 1), Leg(gap), Leg(gap + 1), Count) = (node, legIn, legOut, count + 1);
        Measure();
    }

    /// <summary>Adds up the totals afresh, so that rounding in the changes to them does not pile up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SumUp()
    {
        var (distance, load, size, orders) = (Leg(0), 0.0, 0.0, graph.Orders);
        for (var stop = 1; stop <= Count; stop++)
        {
            ref var order = ref orders[Node(stop)];
            distance += Leg(stop);
            load += order.Demand;
            size += order.Size;
        }

        (Distance, Load, Size, Overload) = (distance, load, size, double.MaxNative(0, load - graph.Capacity));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Node(int place) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(nodes), (uint)place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Leg(int gap) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(legs), (uint)gap);

    // Returns what the leg that joins them costs more than the one that it replaces.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Append(Tour source, int from, int to, int count)
    {
        var (joining, replaced) = (graph.Cost(Node(to - 1), source.Node(from)), Leg(to - 1));
        Leg(to - 1) = joining;
        Copy(source, from, to, count);
        return joining - replaced;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(Tour source, int from, int to, int count)
    {
        for (var done = 0; done < count; done += Lanes)
        {
            CopyVector(source, from + done, to + done);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CopyVector(Tour source, int from, int to)
    {
        ref var sourceLeg = ref source.Leg(from);
        ref var leg = ref Leg(to);
        var (lower, upper) = (Vector256.LoadUnsafe(ref sourceLeg), Vector256.LoadUnsafe(ref sourceLeg, Lanes / 2));
        Vector256.LoadUnsafe(ref source.Node(from)).StoreUnsafe(ref Node(to));
        lower.StoreUnsafe(ref leg);
        upper.StoreUnsafe(ref leg, Lanes / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Measure()
    {
        Overload = double.MaxNative(0, Load - graph.Capacity);
        SpareLoad = double.MaxNative(0, graph.Capacity - Load);
        if (Ages is { } ages)
        {
            Staleness = ages.Measure(Nodes, Legs);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int stops)
    {
        if (stops + (2 * Lanes) > nodes.Length)
        {
            Grow(2 * (stops + Lanes));
        }
    }

    private void Grow(int length)
    {
        Array.Resize(ref nodes, length);
        Array.Resize(ref legs, length);
    }
}
