namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The labels of one direction, by node and by bucket of their key (after Sadykov, Uchoa and Pessoa 2021). A label waits until
/// its bucket's turn has come, when all that could dominate it from below are known. Those that are kept then are kept for good.
/// </summary>
internal sealed class LabelStore(int nodes, bool isForward, WorkPenalty workPenalty, LabelBuffers buffers, Quantiser quantiser)
{
    // Between passes the nodes together hold on to arrays for so many labels, which spares growing them again.
    private const int WorthKeeping = 1_000_000;

    private readonly NodeLabels[] kept =
        [.. Enumerable.Range(0, nodes).Select(node => new NodeLabels(node, workPenalty, quantiser))];
    private Bucket[] buckets = [];
    private double[] ceilings = [];
    private (double[] Costs, (int Place, double WithCuts)[] Labels) order = ([], []);
    private Resources resources = null!;
    private LabelLimits limits = null!;
    private Lane key;
    private BucketScale scale;
    private bool guards;
    private (LabelStore? Opposite, double Limit, double Beyond) completion;
    private long arrivals;

    public bool IsForward => isForward;

    /// <summary>For each node.</summary>
    public int Buckets => scale.Buckets;

    public ref readonly BucketScale Scale => ref scale;

    public PathTree PathTree { get; } = new();

    /// <summary>The labels that are kept or waiting.</summary>
    public int Count { get; private set; }

    /// <summary>About the steps taken since the store was cleared.</summary>
    public long Work => (8 * arrivals) + kept.Sum(labels => labels.Work);

    public void Clear(Resources ofGraph, Penalties penalties, LabelLimits labelLimits)
    {
        (resources, limits, Count, arrivals) = (ofGraph, labelLimits, 0, 0);
        (key, scale, guards, completion) = (ofGraph.Key, new(ofGraph, isForward, labelLimits.Buckets), true, default);
        if (buckets.Length < nodes * Buckets)
        {
            (buckets, ceilings) = (new Bucket[nodes * Buckets], new double[nodes * Buckets]);
        }

        buckets.AsSpan(0, nodes * Buckets).Clear();
        ceilings.AsSpan(0, nodes * Buckets).Fill(double.PositiveInfinity);
        Array.ForEach(kept, labels => labels.Clear(penalties, WorthKeeping / nodes));
        PathTree.Clear();
        quantiser.Rescale();
    }

    /// <summary>Hands back the memory of its labels. It is of no use then until it has been cleared.</summary>
    public void Free() => Array.ForEach(kept, labels => labels.Clear(labels.Penalties, worthKeeping: 0));

    /// <summary>
    /// By node and bucket: a label that arrives with this cost or more is of no use, whatever it remembers and whatever its
    /// remainders. Most labels end here, before those are worked out. No ceiling is above that of a lower bucket.
    /// </summary>
    public ReadOnlySpan<double> Ceilings => ceilings;

    /// <summary>Bars the buckets that lie wholly above a key, and the depot.</summary>
    public void EndAt(double most)
    {
        for (var node = 0; node < nodes; node++)
        {
            LowerCeilings(node, node == Graph.Depot ? 0 : scale.BucketOf(most) + 1, double.NegativeInfinity);
        }
    }

    /// <summary>
    /// Bars the labels that no label of the other direction completes below a limit: at the depot, and in the buckets that lie
    /// wholly above a key.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Meet(LabelStore opposite, double limit, double? beyond)
    {
        guards = beyond is not null;
        for (var node = 0; node < nodes; node++)
        {
            // The two scales mirror each other, but for rounding.
            var first = node != Graph.Depot && beyond is { } most ? scale.BucketOf(most) + 1 : 0;
            for (var index = first; index < Buckets; index++)
            {
                var mirrored = Math.Min(Buckets - index, Buckets - 1);
                ceilings[(node * Buckets) + index] = limit - opposite.buckets[(node * Buckets) + mirrored].LeastCost;
            }
        }
    }

    /// <summary>
    /// As <see cref="Meet"/>, and from then on it keeps only the labels that are in fact completed. That is the dearest test,
    /// so it comes after dominance.
    /// </summary>
    public void KeepWithin(LabelStore opposite, double limit, double? beyond)
    {
        Meet(opposite, limit, beyond);
        completion = (opposite, limit, beyond ?? double.NegativeInfinity);
    }

    /// <summary>Lets a label wait for its bucket's turn. Its visit to the node is not yet counted in its cuts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int node, in Label arriving)
    {
        var index = scale.BucketOf(arriving[key]);
        ref var bucket = ref buckets[(node * Buckets) + index];
        if (bucket.Buffer is null || bucket.Waiting == bucket.Buffer.Length)
        {
            bucket.Buffer = buffers.Larger(bucket.Buffer);
        }

        bucket.Buffer![bucket.Waiting++] = arriving;
        Count++;
        if (!guards || node == Graph.Depot)
        {
            return;
        }

        LowerCeilings(node, index, arriving.Cost + limits.Margin);

        // A label that has nothing against it but its cost, its cuts and its key dominates in all higher buckets.
        if (arriving.Memory == 0 && arriving.Work == 0
            && Vector256.LessThanOrEqualAll(arriving.Used, resources.Floor(node, isForward) + resources.AnyKey))
        {
            LowerCeilings(node, index + 1, arriving.Cost + kept[node].Penalties[node].Sum(arriving.Remainders));
        }
    }

    /// <summary>Keeps those of a bucket's waiting labels that no other dominates, and returns them, the cheapest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Label> Settle(int node, int index)
    {
        ref var bucket = ref buckets[(node * Buckets) + index];
        var (labels, before) = (kept[node], kept[node].Count);
        if (bucket.Waiting > 0)
        {
            KeepUndominated(node, index, bucket.Buffer.AsSpan(0, bucket.Waiting));
            buffers.Return(bucket.Buffer!);
            (Count, arrivals) = (Count + labels.Count - before - bucket.Waiting, arrivals + bucket.Waiting);
        }

        bucket = new() { KeptSoFar = labels.Count, LeastCost = labels.LeastCost };
        return labels.From(before);
    }

    /// <inheritdoc cref="NodeLabels.Complete"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Complete(int node, in Label arriving, ref double limit, bool wantsBest) =>
        kept[node].Complete(buckets[(node * Buckets) + scale.BucketOf(-arriving[key])].KeptSoFar, arriving, ref limit, wantsBest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LowerCeilings(int node, int index, double cost)
    {
        var row = ceilings.AsSpan(node * Buckets, Buckets);
        for (; index < row.Length && row[index] > cost; index++)
        {
            row[index] = cost;
        }
    }

    // First against the lower buckets, so that fewer need sorting.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepUndominated(int node, int index, Span<Label> waiting)
    {
        if (order.Costs.Length < waiting.Length)
        {
            order = (new double[2 * waiting.Length], new (int, double)[2 * waiting.Length]);
        }

        var (labels, before, ceiling, left) = (kept[node], kept[node].Count, ceilings[(node * Buckets) + index], 0);
        for (var place = 0; place < waiting.Length; place++)
        {
            ref var label = ref waiting[place];
            if (label.Cost > ceiling && node != Graph.Depot)
            {
                continue;
            }

            var (cost, remainders) = (label.Cost, label.Remainders);
            label.Cost += labels.Penalties.Visit(node, ref label.Remainders);
            var withCuts = label.Cost + labels.Penalties[node].Sum(label.Remainders);
            if (!labels.Dominate(label, withCuts, first: 0) && IsCompleted(node, label, cost, remainders))
            {
                (order.Costs[left], order.Labels[left++]) = (label.Cost, (place, withCuts));
            }
        }

        order.Costs.AsSpan(0, left).Sort(order.Labels.AsSpan(0, left));
        var keptBelow = index == 0 ? 0 : buckets[(node * Buckets) + index - 1].KeptSoFar;
        var width = node == Graph.Depot ? int.MaxValue : limits.Width;
        for (var i = 0; i < left && (labels.Count - keptBelow < width || labels.Count == before); i++)
        {
            var (place, withCuts) = order.Labels[i];
            ref var label = ref waiting[place];
            if (labels.Count == before || !labels.Dominate(label, withCuts, before))
            {
                label.PathId = node == Graph.Depot ? PathTree.Start : PathTree.Add(label.PathId, node);
                labels.Add(label, withCuts);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCompleted(int node, in Label label, double costOnArrival, ulong remaindersOnArrival)
    {
        var (opposite, limit, beyond) = completion;
        return opposite is null || node == Graph.Depot || label[key] <= beyond || opposite.Complete(
            node, label with { Cost = costOnArrival, Remainders = remaindersOnArrival }, ref limit, wantsBest: false) >= 0;
    }

    private struct Bucket
    {
        public Label[]? Buffer;
        public int Waiting;

        /// <summary>The labels in this bucket and the lower ones of its node, once it has had its turn.</summary>
        public int KeptSoFar;

        /// <summary>Of those.</summary>
        public double LeastCost;
    }
}
