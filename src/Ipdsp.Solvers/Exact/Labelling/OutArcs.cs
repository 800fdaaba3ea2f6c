namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The arcs from each node in one pass, with just enough of each to tell that it is of no use to a whole bucket of labels. That
/// is so of nine in ten.
/// </summary>
internal sealed class OutArcs(ArcMatrix<double> costs)
{
    private readonly OutArc[][] outArcs = [.. Enumerable.Repeat<OutArc[]>([], costs.Nodes)];
    private readonly int[] counts = new int[costs.Nodes];
    private readonly (int Next, double Cost, double Ceiling)[] open = new (int, double, double)[costs.Nodes];

    public void Clear() => Array.Fill(counts, -1);

    /// <summary>
    /// Of a node's first so many arcs, those that may be of use to some of the labels, which come cheapest first. Each has its
    /// reduced cost, and the highest ceiling that one of them can meet.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<(int Next, double Cost, double Ceiling)> Open(
        ArcSet arcs, LabelStore store, int node, int reach, ReadOnlySpan<Label> labels)
    {
        if (counts[node] < 0)
        {
            List(arcs, store.IsForward, node, reach);
        }

        var (lane, key, cost, scale, count) = (arcs.Graph.Resources.Key, double.MaxValue, labels[0].Cost, store.Scale, 0);
        foreach (ref readonly var label in labels)
        {
            key = double.MinNative(key, label[lane]);
        }

        var ceilings = store.Ceilings;
        foreach (ref readonly var arc in outArcs[node].AsSpan(0, counts[node]))
        {
            var arrival = double.MaxNative(key + arc.Key.Adds, arc.Key.Least);
            var ceiling = ceilings[(arc.Next * scale.Buckets) + scale.BucketOf(arrival)];
            open[count] = (arc.Next, arc.Cost, ceiling);
            count += (cost + arc.Cost < ceiling ? 1 : 0) & (arrival <= arc.Key.Most ? 1 : 0);
        }

        return open.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(ArcSet arcs, bool isForward, int node, int reach)
    {
        var (ends, resources) = ((isForward ? arcs.Successors : arcs.Predecessors)[node], arcs.Graph.Resources);
        var count = counts[node] = Math.Min(reach, ends.Length);
        var listed = outArcs[node] = outArcs[node].Length < count ? new OutArc[ends.Length] : outArcs[node];
        for (var i = 0; i < count; i++)
        {
            var cost = isForward ? costs[node, ends[i]] : costs[ends[i], node];
            listed[i] = new(ends[i], cost, resources.StepOf(node, ends[i], isForward).In(resources.Key));
        }
    }

    private readonly record struct OutArc(int Next, double Cost, (double Adds, double Least, double Most) Key);
}
