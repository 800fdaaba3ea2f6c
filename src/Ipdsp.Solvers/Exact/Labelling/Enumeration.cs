using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Writes out the elementary routes whose reduced cost is below the gap (Baldacci, Christofides and Mingozzi 2008). Paths grow
/// one stop at a time, and only while a backward label can complete them within the gap. Those through the same customers grow
/// together, since only they can give paths that dominate each other.
/// </summary>
internal sealed class Enumeration(Network network, Labeller labeller, Ranking ranking)
{
    private readonly Trails trails = new();
    private readonly bool[] isVisited = new bool[network.Nodes];

    // By node: the last of the longer paths that ends there, if it comes from the present customers.
    private readonly int[] lastTo = new int[network.Nodes];
    private List<PartialRoute> paths = [];
    private List<PartialRoute> longer = [];

    /// <summary>Null if there are more than <paramref name="most"/> routes, or several times as many partial ones.</summary>
    /// <param name="arcs">Those that <see cref="Labeller.Below"/> has just left.</param>
    /// <param name="prices">As it was given.</param>
    /// <param name="gap">As it was given.</param>
    /// <param name="most">How many routes there is room for.</param>
    public List<Column>? Below(ArcSet arcs, Prices prices, double gap, int most)
    {
        var pass = new LabellingPass(labeller, arcs, prices, Thoroughness.Exact(buckets: 1));
        var (routes, ceilings) = (new HashSet<Column>(), labeller.CeilingsBelow(gap));
        trails.Clear();
        longer.Clear();
        var origins = arcs.Graph.Origins(labeller.Tariff, isForward: true);
        longer.AddRange(origins.Select(origin => new PartialRoute { Label = origin }));
        for (var room = 4L * most; longer.Count > 0; room -= longer.Count)
        {
            (paths, longer) = (longer, paths);
            longer.Clear();
            var (order, start) = (InOrderOfVisits(), 0);
            for (var i = 0; i < order.Length; i++)
            {
                if (i % 64 == 0 && (Foreseen(i) > Math.Min(room, most) || labeller.MustStop()))
                {
                    return null;
                }

                ref var path = ref CollectionsMarshal.AsSpan(paths)[order[i]];
                path.Label.Trail = path.Node == 0 ? Trails.Start : trails.Add(path.Label.Trail, path.Node);
                if (i == 0 || !IsAllVisited(path.Label.Trail))
                {
                    Mark(i == 0 ? Trails.Start : paths[order[i - 1]].Label.Trail, path.Label.Trail);
                    start = longer.Count;
                }

                Extend(path, pass, arcs, prices.Penalties, ceilings, gap, start);
            }

            routes.UnionWith(longer.Where(path => !path.IsDominated && path.Node == 0)
                .Select(path => arcs.Graph.Enumerated(trails.RoundTrip(path.Label.Trail))).OfType<Column>());
            longer.RemoveAll(path => path.IsDominated || path.Node == 0);
            if (routes.Count > most)
            {
                return null;
            }
        }

        return [.. routes];
    }

    // Paths are taken in the order of a hash, so the first thousand tell how many there will be; and while their number grows
    // fast, it will grow again.
    private double Foreseen(int extended)
    {
        var growth = (double)longer.Count / extended;
        return extended < 1_000 ? longer.Count : paths.Count * growth * Math.Max(1, Math.Pow(growth, 1.5));
    }

    private int[] InOrderOfVisits()
    {
        int[] order = [.. Enumerable.Range(0, paths.Count)];
        Array.Sort([.. paths.Select(path => path.Visits)], order);
        Array.Clear(isVisited);
        Array.Fill(lastTo, -1);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(
        in PartialRoute path, LabellingPass pass, ArcSet arcs, Penalties penalties, LabelStore ceilings, double gap, int start)
    {
        var (node, grown) = (path.Node, default(PartialRoute));
        foreach (var (next, cost, _) in labeller.Exits.Open(arcs, ceilings, node, int.MaxValue, new(in path.Label)))
        {
            if (isVisited[next] || !arcs.Graph.Resources.StepOf(node, next, true).Take(path.Label.Used, out grown.Label.Used))
            {
                continue;
            }

            var limit = gap;
            pass.Pay(path.Label, cost, next, ref grown.Label);
            var recall = labeller.Neighbourhoods.Along(node, next);
            LabellingPass.Arrive(path.Label, recall, penalties.Along(node, next), ref grown.Label);
            if (labeller.Completions.Complete(next, grown.Label, ref limit, wantsBest: false) >= 0)
            {
                grown.Label.Cost += penalties.Visit(next, ref grown.Label.Remainders);
                (grown.Node, grown.Visits) = (next, path.Visits ^ ranking.Signature(next));
                grown.Rank = path.Rank + ranking.Of(arcs.Graph, node, next);
                grown.Rival = lastTo[next] >= start ? lastTo[next] : -1;
                Keep(grown);
            }
        }
    }

    // Reduced costs say nothing here, since the duals will change: only a lower rank over the same customers dominates.
    // Where routes compete, a dearer one may be the one that fits in with the others, and all are kept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(in PartialRoute path)
    {
        static bool Dominates(in PartialRoute one, in PartialRoute other) =>
            one.Rank < other.Rank && (one.Node == 0
                || Vector256.LessThanOrEqualAll(one.Label.Used.WithElement((int)Lane.Load, 0), other.Label.Used));

        var kept = CollectionsMarshal.AsSpan(longer);
        for (var index = path.Rival; index >= 0 && network.AreRoutesIndependent; index = kept[index].Rival)
        {
            if (Dominates(kept[index], path))
            {
                return;
            }

            kept[index].IsDominated |= Dominates(path, kept[index]);
        }

        lastTo[path.Node] = longer.Count;
        longer.Add(path);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(int former, int trail)
    {
        for (; former != Trails.Start; former = trails[former].Before)
        {
            isVisited[trails[former].Node] = false;
        }

        for (; trail != Trails.Start; trail = trails[trail].Before)
        {
            isVisited[trails[trail].Node] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsAllVisited(int trail)
    {
        while (trail != Trails.Start && isVisited[trails[trail].Node])
        {
            trail = trails[trail].Before;
        }

        return trail == Trails.Start;
    }

    private struct PartialRoute
    {
        public Int128 Rank;
        public Label Label;

        /// <summary>A hash of the customers visited.</summary>
        public ulong Visits;

        public int Node;

        /// <summary>An earlier path through the same customers to the same node, or -1.</summary>
        public int Rival;

        public bool IsDominated;
    }
}
