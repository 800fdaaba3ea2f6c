using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Writes out the elementary routes whose reduced cost is below the gap (Baldacci, Christofides and Mingozzi 2008). Paths grow
/// one stop at a time, and only while a backward label can complete them within the gap.
/// </summary>
internal sealed class Enumeration(Network network, Labeller labeller, ArcSet arcs, Prices prices, Ranking ranking)
{
    private readonly LabellingPass pass = new(labeller, arcs, prices, Thoroughness.Exact(buckets: 1));
    private readonly Trails trails = new();
    private readonly Dictionary<ulong, int> lastWithKey = [];
    private readonly bool[] isVisited = new bool[network.Nodes];
    private List<PartialRoute> longer = [];

    /// <summary>Null if there are more than <paramref name="most"/> routes, or several times as many partial ones.</summary>
    public Column[]? Below(double gap, LabelStore completions, int most)
    {
        HashSet<Column> routes = [];
        List<PartialRoute> paths =
            [.. arcs.Graph.Origins(labeller.Tariff, isForward: true).Select(origin => new PartialRoute { Label = origin })];
        for (var room = 4L * most; paths.Count > 0; room -= paths.Count)
        {
            longer = [];
            lastWithKey.Clear();
            foreach (ref readonly var path in CollectionsMarshal.AsSpan(paths))
            {
                if (longer.Count > room || labeller.MustStop())
                {
                    return null;
                }

                Extend(path, completions, gap);
            }

            paths = longer.FindAll(path => !path.IsDominated && path.Node != 0);
            routes.UnionWith(longer.Where(path => !path.IsDominated && path.Node == 0)
                .Select(path => arcs.Graph.Enumerated([.. Enumerable.Reverse(trails.Back(path.Label.Trail)), 0]))
                .OfType<Column>());
            if (routes.Count > most)
            {
                return null;
            }
        }

        return [.. routes];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(in PartialRoute path, LabelStore completions, double gap)
    {
        var (label, node) = (path.Label, path.Node);
        label.Trail = node == 0 ? Trails.Start : trails.Add(label.Trail, node);
        Mark(label.Trail, true);
        var arriving = default(Label);
        foreach (var next in arcs.Successors[node])
        {
            if (isVisited[next] || !arcs.Graph.Resources.StepOf(node, next, true).Take(label.Used, out arriving.Used))
            {
                continue;
            }

            var limit = gap;
            pass.Pay(label, labeller.Tariff.Of(node, next), next, ref arriving);
            pass.Arrive(label, node, next, ref arriving);
            if (completions.Complete(next, arriving, ref limit, wantsBest: false) >= 0)
            {
                pass.Visit(next, ref arriving);
                var (rank, visits) = (path.Rank + ranking.Of(arcs.Graph, node, next), path.Visits ^ ranking.Signature(next));
                Keep(new PartialRoute { Label = arriving, Node = next, Rank = rank, Visits = visits });
            }
        }

        Mark(label.Trail, false);
    }

    // Reduced costs say nothing here, since the duals will change: only a lower rank over the same customers dominates.
    // Where routes compete, a dearer one may be the one that fits in with the others, and all are kept.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(PartialRoute path)
    {
        static bool Dominates(in PartialRoute one, in PartialRoute other) =>
            one.Rank < other.Rank && (one.Node == 0
                || Vector256.LessThanOrEqualAll(one.Label.Used.WithElement((int)Lane.Load, 0), other.Label.Used));

        if (!network.AreRoutesIndependent)
        {
            longer.Add(path);
            return;
        }

        ref var last =
            ref CollectionsMarshal.GetValueRefOrAddDefault(lastWithKey, path.Visits + (ulong)path.Node, out var exists);
        path.EarlierWithKey = exists ? last : -1;
        var kept = CollectionsMarshal.AsSpan(longer);
        for (var index = path.EarlierWithKey; index >= 0; index = kept[index].EarlierWithKey)
        {
            ref var other = ref kept[index];
            if (!other.IsDominated && other.Node == path.Node && IsAllVisited(other.Label.Trail))
            {
                if (Dominates(other, path))
                {
                    return;
                }

                other.IsDominated = Dominates(path, other);
            }
        }

        last = longer.Count;
        longer.Add(path);
    }

    private void Mark(int trail, bool visited)
    {
        for (; trail != Trails.Start; trail = trails[trail].Before)
        {
            isVisited[trails[trail].Node] = visited;
        }
    }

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
        public Label Label;
        public Int128 Rank;

        /// <summary>A hash of the customers visited.</summary>
        public ulong Visits;

        public int Node;
        public int EarlierWithKey;
        public bool IsDominated;
    }
}
