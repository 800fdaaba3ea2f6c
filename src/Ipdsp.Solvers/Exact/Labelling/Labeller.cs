namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Bidirectional labelling over ng-routes (Righini and Salani 2006). Forward labels run to a halfway value of the key,
/// backward labels cover the rest, and a route is put together on the arc where it crosses.
/// </summary>
internal sealed class Labeller
{
    // Spare buffers for more labels than this are worth a collection.
    private const long ManyPlaces = 2_000_000;

    // Shorter buckets spare tests of dominance, and every bucket is visited whether it has labels or not.
    private const int LabelsPerBucket = 10;
    private const int MostBuckets = 600;

    // How far halfway moves after a pricing whose labels all lie on one side. A longer step settles sooner, or swings.
    private const double HalfwayStep = 0.08;

    private readonly LabelBuffers buffers = new();
    private readonly ProofState proof;
    private readonly LabelStore forward;
    private readonly LabelStore backward;
    private readonly double meanArc;
    private readonly Dictionary<Graph, Balance> balances = [];
    private readonly Rng rng = new(1);
    private Lane key;
    private double halfway;

    public Labeller(ProofState proof)
    {
        (this.proof, meanArc, ReducedCosts) = (proof, proof.MeanArc, new ReducedCosts(proof.Network.Nodes));
        OutArcs = new OutArcs(ReducedCosts.Arcs);
        Neighbourhoods = new Neighbourhoods(proof.Network.Roads, proof.Settings.Neighbours);
        forward = new LabelStore(proof.Network.Nodes, isForward: true, ReducedCosts.WorkPenalty, buffers, new Quantiser());
        backward = new LabelStore(proof.Network.Nodes, isForward: false, ReducedCosts.WorkPenalty, buffers, new Quantiser());
    }

    public Neighbourhoods Neighbourhoods { get; }

    /// <summary>That of the graph last worked on.</summary>
    public ReducedCosts ReducedCosts { get; }

    public OutArcs OutArcs { get; }

    public int MostLabels => proof.Settings.MostLabels;

    /// <summary>That of the last pricing, with what it takes to set the graph up.</summary>
    public long Work => forward.Work + backward.Work + proof.Network.WorkToSetUp;

    private int FewestBuckets => proof.Network.HasSlots ? 4 : 20;

    public bool MustStop() => proof.MustStop;

    public IEnumerable<ArcSet> Shuffled(ArcSet[] sets) => sets.OrderBy(_ => rng.NextBits());

    /// <summary>At most so many routes, with their reduced costs; null if it was stopped or would not fit in memory.</summary>
    public List<(Column Column, double Cost)>? Price(ArcSet arcs, Prices prices, Effort effort, int room)
    {
        var balance = TakeUp(arcs.Graph, prices, effort);
        var pass = new LabellingPass(this, arcs, prices, LabelLimits.Of(effort, balance.Buckets, meanArc));
        var best = new Cheapest<(int Head, int Tail)>(room);
        if (!RunBackwardHalf(pass) || !pass.Run(forward, store => store.Meet(backward, 0, halfway), new ForwardHalf(this, best)))
        {
            return pass.HasForbiddenCycle ? Price(arcs, prices, effort, room) : null;
        }

        if (effort == Effort.Exact || (effort == Effort.Careful && proof.Network.HasSlots))
        {
            var labels = forward.Count + backward.Count;
            var surplus = (double)(forward.Count - backward.Count) / (labels + 1);
            var buckets = Math.Clamp(labels / (LabelsPerBucket * proof.Network.Nodes), FewestBuckets, MostBuckets);
            double Moved(double share) => Math.Clamp(share - (HalfwayStep * surplus), 0.1, 0.9);
            balances[arcs.Graph] = effort == Effort.Exact
                ? balance with { Buckets = buckets, Halfway = Moved(balance.Halfway) }
                : balance with { HeuristicHalfway = Moved(balance.HalfwayAt(effort)) };
        }

        var stops = new int[proof.Network.Nodes];
        int[] PathOf(int head, int tail)
        {
            int[] path = [.. forward.PathTree.Back<int>(head, stops), Graph.Depot];
            Array.Reverse(path);
            return [.. path, .. backward.PathTree.Back<int>(tail, stops), Graph.Depot];
        }

        return [.. best.Items.Select(route => (arcs.Graph.ColumnOf(PathOf(route.Item.Head, route.Item.Tail)), route.Cost))];
    }

    /// <summary>
    /// The arcs on some route of reduced cost below the gap (Irnich, Desaulniers, Desrosiers and Hadjar 2010); null if that was
    /// stopped or would not fit in memory.
    /// </summary>
    public ArcSet? Below(ArcSet arcs, Prices prices, double gap)
    {
        var buckets = TakeUp(arcs.Graph, prices, Effort.Exact).Buckets;
        var pass = new LabellingPass(this, arcs, prices, LabelLimits.Of(Effort.Exact, buckets, meanArc));
        var isUsed = new bool[proof.Network.Nodes, proof.Network.Nodes];
        return RunBackwardHalf(pass)
            && pass.Run(forward, store => store.KeepWithin(backward, gap, beyond: halfway), default(EveryLabel))
            && pass.Run(backward, store => store.KeepWithin(forward, gap, beyond: null), new UsedArcs(this, gap, isUsed))
            ? arcs.Where((from, to) => isUsed[from, to])
            : null;
    }

    /// <summary>Hands back the memory in which labels have waited, if that is much.</summary>
    public void FreeBuffers()
    {
        if (buffers.Places > ManyPlaces)
        {
            buffers.Clear();
            GC.Collect();
        }
    }

    public void FreeLabels()
    {
        forward.Free();
        backward.Free();
    }

    /// <summary>After <see cref="Below"/>: sets the ceilings of one direction, and gives them with their completions.</summary>
    public (LabelStore Ceilings, LabelStore Completions) ConfineTo(bool isForward, double gap)
    {
        var (own, opposite) = isForward ? (forward, backward) : (backward, forward);
        own.Meet(opposite, gap, beyond: null);
        OutArcs.Clear();
        return (own, opposite);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInFirstHalf(in Label forwardLabel) => forwardLabel[key] <= halfway;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInSecondHalf(in Label backwardLabel) => -backwardLabel[key] >= halfway;

    private bool RunBackwardHalf(LabellingPass pass) =>
        pass.Run(backward, store => store.EndAt(-halfway), new BackwardHalf(this));

    private Balance TakeUp(Graph graph, Prices prices, Effort effort)
    {
        var (resources, balance) = (graph.Resources, BalanceOf(graph));
        (key, halfway) = (resources.Key, resources.KeyFrom + (balance.HalfwayAt(effort) * resources.KeyRange));
        prices.Charge(graph, ReducedCosts);
        return balance;
    }

    // A forward age includes the drive out, so more of its range goes to the forward labels.
    private Balance BalanceOf(Graph graph) => balances.GetValueOrDefault(graph)
        ?? (graph.Whole is { } whole && whole.Resources.Key == graph.Resources.Key
            ? BalanceOf(whole)
            : new(3 * FewestBuckets, graph.Resources.Key == Lane.Age ? 0.6 : 0.5));

    /// <summary>How a graph's labels are laid out. It follows their numbers.</summary>
    /// <param name="Buckets">For each node: enough that a bucket stays short.</param>
    /// <param name="Halfway">The share of the key's range that gives both directions the same work.</param>
    private sealed record Balance(int Buckets, double Halfway)
    {
        /// <summary>Its own, where it has one: with few labels to a bucket, the other direction may be the busier.</summary>
        public double? HeuristicHalfway { get; init; }

        public double HalfwayAt(Effort effort) => effort == Effort.Exact ? Halfway : HeuristicHalfway ?? Halfway;
    }

    private readonly struct BackwardHalf(Labeller labeller) : ILabellingGoal
    {
        public bool Keeps(int from, int node, in Label label) => labeller.IsInSecondHalf(label);
    }

    private readonly struct ForwardHalf(Labeller labeller, Cheapest<(int, int)> best) : ILabellingGoal
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Keeps(int from, int node, in Label label)
        {
            if (node != Graph.Depot && labeller.IsInFirstHalf(label))
            {
                return true;
            }

            var cost = best.Limit;
            var rest = labeller.backward.Complete(node, label, ref cost, wantsBest: true);
            if (rest >= 0)
            {
                best.Add((label.PathId, rest), cost);
            }

            return false;
        }
    }

    private readonly struct EveryLabel : ILabellingGoal
    {
        public bool Keeps(int from, int node, in Label label) => true;
    }

    private readonly struct UsedArcs(Labeller labeller, double gap, bool[,] isUsed) : ILabellingGoal
    {
        // Once an arc is known to be of use, its labels are the store's to test.
        public bool Keeps(int from, int node, in Label label)
        {
            var limit = gap;
            ref var isArcUsed = ref isUsed[node, from];
            return isArcUsed = isArcUsed || labeller.forward.Complete(node, label, ref limit, wantsBest: false) >= 0;
        }
    }
}
