namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The labels that have been kept at one node, in the order of their buckets. Searches run from the last to the first, since
/// labels that have used less tend to cost more, and end where all that are left cost too much.
/// </summary>
internal sealed class NodeLabels(int node, WorkPenalty workPenalty, Quantiser quantiser)
{
    private Label[] labels = [];
    private LabelBlock[] blocks = [];

    public Penalties Penalties { get; private set; } = null!;

    public int Count { get; private set; }

    /// <summary>The blocks and labels looked at.</summary>
    public long Work { get; private set; }

    public double LeastCost { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Label> From(int first) => labels.AsSpan(first, Count - first);

    public void Clear(Penalties penalties, int worthKeeping)
    {
        (Penalties, Count, Work, LeastCost) = (penalties, 0, 0, double.MaxValue);
        (labels, blocks) = labels.Length > worthKeeping ? ([], []) : (labels, blocks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Label label, double withCuts)
    {
        var (block, place) = Math.DivRem(Count, LabelBlock.Size);
        if (block == blocks.Length)
        {
            Array.Resize(ref blocks, 1 + block + (block / 2));
            Array.Resize(ref labels, blocks.Length * LabelBlock.Size);
        }

        if (place == 0)
        {
            blocks[block] = LabelBlock.After(LeastCost, block == 0 ? double.MaxValue : blocks[block - 1].LeastWithCuts);
        }

        blocks[block].Put(place, label, withCuts, quantiser.ReadKept(label, withCuts));
        (labels[Count++], LeastCost) = (label, blocks[block].LeastCost);
    }

    /// <summary>
    /// Whether whatever completes the label completes one of those from <paramref name="first"/> on for no more. That one pays at
    /// worst for the cuts in which its remainder is larger.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Dominate(in Label label, double withCuts, int first)
    {
        var filter = new LabelBlock.Filter(quantiser.Read(label.Used, label.Cost, withCuts, label.Work), ~label.Memory);
        for (var block = BlockOf(Count - 1); block >= BlockOf(first) && blocks[block].Reaches(label.Cost, withCuts); block--)
        {
            Work++;
            for (var places = filter.Passing(blocks[block]); places != 0; places &= places - 1)
            {
                Work++;
                ref readonly var other = ref labels[(block * LabelBlock.Size) + BitOperations.TrailingZeroCount(places)];
                var saving = label.Cost - other.Cost;
                if (Penalties[node].Sum(other.Remainders & ~label.Remainders, saving) <= saving && other.NeedsNoMoreThan(label))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Looks for a label that completes a route of reduced cost below <paramref name="limit"/>.</summary>
    /// <param name="count">No later label fits.</param>
    /// <param name="arriving">A label of the other direction, before the visit to the node is counted in its cuts.</param>
    /// <param name="limit">Lowered to the route's reduced cost.</param>
    /// <param name="wantsBest">Whether to go on after the first.</param>
    /// <returns>The completing label's path, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Complete(int count, in Label arriving, ref double limit, bool wantsBest)
    {
        const double Any = double.PositiveInfinity;
        var (path, room, complements) = (-1, limit - arriving.Cost, Penalties[node].Complements(arriving.Remainders));
        var filter = new LabelBlock.Filter(quantiser.Read(-arriving.Used, room, Any, Any), arriving.Memory);
        for (var block = BlockOf(count - 1); block >= 0 && blocks[block].LeastCost < room; block--)
        {
            Work++;
            for (var places = filter.Passing(blocks[block]); places != 0; places &= places - 1)
            {
                Work++;
                ref readonly var label = ref labels[(block * LabelBlock.Size) + BitOperations.TrailingZeroCount(places)];
                if (label.Cost + Penalties[node].Sum(label.Remainders & complements, room - label.Cost) is var cost && cost < room
                    && (label.Memory & arriving.Memory) == 0 && label.Fits(arriving)
                    && (cost += workPenalty.OnJoining(label.Work, arriving.Work)) < room)
                {
                    (path, limit, room) = (label.PathId, arriving.Cost + cost, cost);
                    if (!wantsBest)
                    {
                        return path;
                    }
                }
            }
        }

        return path;
    }

    // Rounded down, so that no label gives no block.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlockOf(int index) => index >> BitOperations.Log2(LabelBlock.Size);
}
