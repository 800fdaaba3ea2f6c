using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The arcs from each node in one pass, with just enough of each to tell that it is of no use to a whole bucket of labels. That
/// is so of nine in ten.
/// </summary>
internal sealed class Exits(Tariff tariff)
{
    private readonly Exit[][] exits = [.. Enumerable.Range(0, tariff.Nodes).Select(_ => Array.Empty<Exit>())];
    private readonly int[] counts = new int[tariff.Nodes];
    private readonly (int Next, double Cost, double Ceiling)[] open = new (int, double, double)[tariff.Nodes];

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
        foreach (ref readonly var exit in exits[node].AsSpan(0, counts[node]))
        {
            var arrival = double.MaxNative(key + exit.Key.Adds, exit.Key.Least);
            var ceiling = ceilings[(exit.Next * scale.Buckets) + scale.BucketOf(arrival)];
            open[count] = (exit.Next, exit.Cost, ceiling);
            count += (cost + exit.Cost < ceiling ? 1 : 0) & (arrival <= exit.Key.Most ? 1 : 0);
        }

        return open.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(ArcSet arcs, bool isForward, int node, int reach)
    {
        var (ends, resources) = ((isForward ? arcs.Successors : arcs.Predecessors)[node], arcs.Graph.Resources);
        var count = counts[node] = Math.Min(reach, ends.Length);
        var listed = exits[node] = exits[node].Length < count ? new Exit[ends.Length] : exits[node];
        for (var i = 0; i < count; i++)
        {
            var cost = isForward ? tariff.Of(node, ends[i]) : tariff.Of(ends[i], node);
            listed[i] = new(ends[i], cost, resources.StepOf(node, ends[i], isForward).In(resources.Key));
        }
    }

    private readonly record struct Exit(int Next, double Cost, (double Adds, double Least, double Most) Key);
}
