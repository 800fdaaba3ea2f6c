using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Bidirectional labelling over ng-routes (Righini and Salani 2006). Forward labels run to a halfway value of the key,
/// backward labels cover the rest, and a route is put together on the arc where it crosses.
/// </summary>
internal sealed class Labeller
{
    private readonly Network network;
    private readonly LabelStore forward;
    private readonly LabelStore backward;
    private readonly double meanArc;
    private double halfway;

    // Follows the number of labels, so that a bucket stays short.
    private int buckets = 60;

    public Labeller(Network network, int neighbours, double meanArc, Func<bool> mustStop)
    {
        this.network = network;
        (this.meanArc, MustStop) = (meanArc, mustStop);
        Resources = new Resources(network.Problem);
        Neighbourhoods = new Neighbourhoods(network, neighbours);
        forward = new LabelStore(Resources, network.Nodes, isForward: true);
        backward = new LabelStore(Resources, network.Nodes, isForward: false);
        halfway = Resources.EvenSplit;
    }

    public Resources Resources { get; }

    public Neighbourhoods Neighbourhoods { get; }

    public Func<bool> MustStop { get; }

    public Priced? Price(ArcSet arcs, Prices prices, Effort effort, int mostVehicles)
    {
        var pass = new LabellingPass(this, arcs, prices, Thoroughness.Of(effort, buckets, meanArc));
        var best = new BestRoutes(network, forward.Trails, backward.Trails);
        if (!pass.Run(backward, new BackwardHalf(this)) || !pass.Run(forward, new ForwardHalf(this, best)))
        {
            return pass.HasForbiddenCycle ? Price(arcs, prices, effort, mostVehicles) : null;
        }

        if (effort == Effort.Exact)
        {
            buckets = Math.Clamp((forward.Count + backward.Count) / (10 * network.Nodes), 20, 600);
            var surplus = (double)(forward.Count - backward.Count) / (forward.Count + backward.Count + 1);
            halfway =
                Math.Clamp(halfway - (0.08 * surplus * Resources.KeyLimit), 0.2 * Resources.KeyLimit, 0.8 * Resources.KeyLimit);
        }

        return new Priced(best.Columns(), mostVehicles * best.Least, forward.Work + backward.Work);
    }

    /// <summary>
    /// The arcs on some route of reduced cost below the gap (Irnich, Desaulniers, Desrosiers and Hadjar 2010), and the backward
    /// labels of all those routes, which hold until the labeller is used again.
    /// </summary>
    public (ArcSet Arcs, LabelStore Completions)? Below(ArcSet arcs, Prices prices, double gap)
    {
        var pass = new LabellingPass(this, arcs, prices, Thoroughness.Exact(buckets));
        var isUsed = new bool[network.Nodes * network.Nodes];
        return pass.Run(backward, new BackwardHalf(this))
            && pass.Run(forward, new ForwardWithin(this, gap))
            && pass.Run(backward, new BackwardWithin(this, gap, isUsed))
            ? (arcs.Where((from, to) => isUsed[network.Arc(from, to)]), backward)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInFirstHalf(in Label label) => Resources.Key(label, isForward: true) <= halfway;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayComplete(LabelStore opposite, int node, in Label label, double limit) =>
        label.Cost + (node == 0 ? 0 : opposite.LeastCost(node, Resources.Key(label, !opposite.IsForward))) < limit;

    private readonly struct BackwardHalf(Labeller labeller) : ILabellingGoal
    {
        private readonly double lastKey = (labeller.Resources.KeyLimit * (1 + 1e-12)) - labeller.halfway;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayMatter(LabelStore store, int node, in Label label) =>
            node != 0 && labeller.Resources.Key(label, isForward: false) <= lastKey && !store.IsHopeless(node, label);

        public bool Keeps(int from, int node, in Label label) => true;
    }

    private readonly struct ForwardHalf(Labeller labeller, BestRoutes best) : ILabellingGoal
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayMatter(LabelStore store, int node, in Label label) =>
            node != 0 && labeller.IsInFirstHalf(label)
                ? !store.IsHopeless(node, label)
                : labeller.MayComplete(labeller.backward, node, label, best.Limit);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Keeps(int from, int node, in Label label)
        {
            if (node != 0 && labeller.IsInFirstHalf(label))
            {
                return true;
            }

            var cost = node == 0 ? label.Cost : best.Limit;
            var rest = node == 0 ? Trails.Start : labeller.backward.Complete(node, label, ref cost, wantsBest: true);
            if (rest >= 0)
            {
                best.Add(label.Trail, rest, cost);
            }

            return false;
        }
    }

    private readonly struct ForwardWithin(Labeller labeller, double gap) : ILabellingGoal
    {
        public bool MayMatter(LabelStore store, int node, in Label label) =>
            node != 0 && (labeller.IsInFirstHalf(label) || labeller.MayComplete(labeller.backward, node, label, gap))
            && !store.IsHopeless(node, label);

        public bool Keeps(int from, int node, in Label label)
        {
            var limit = gap;
            return labeller.IsInFirstHalf(label) || labeller.backward.Complete(node, label, ref limit, wantsBest: false) >= 0;
        }
    }

    private readonly struct BackwardWithin(Labeller labeller, double gap, bool[] isUsed) : ILabellingGoal
    {
        public bool MayMatter(LabelStore store, int node, in Label label) =>
            labeller.MayComplete(labeller.forward, node, label, gap);

        public bool Keeps(int from, int node, in Label label)
        {
            var limit = gap;
            var isWithin = node == 0 || labeller.forward.Complete(node, label, ref limit, wantsBest: false) >= 0;
            isUsed[labeller.network.Arc(node, from)] |= isWithin;
            return isWithin;
        }
    }
}
