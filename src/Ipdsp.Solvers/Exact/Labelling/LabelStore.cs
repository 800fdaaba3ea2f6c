using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The undominated labels of one direction, by node and by bucket of their key, each bucket sorted by cost (after Sadykov,
/// Uchoa and Pessoa 2021). The least cost up to each bucket ends most searches before they touch a label.
/// </summary>
internal sealed class LabelStore(int nodes, bool isForward, Surcharge surcharge)
{
    private Bucket[] buckets = [];
    private Lane key;
    private double leastKey;
    private double bucketsPerKey;
    private Penalties penalties = new(0, []);
    private int width;
    private double margin;

    public bool IsForward => isForward;

    /// <summary>For each node.</summary>
    public int Buckets { get; private set; }

    public Trails Trails { get; } = new();

    public int Count { get; private set; }

    /// <summary>The labels looked at since the store was cleared.</summary>
    public long Work { get; private set; }

    public void Clear(Resources resources, Penalties cutPenalties, Thoroughness thoroughness)
    {
        (penalties, width, margin, Count, Work) = (cutPenalties, thoroughness.Width, thoroughness.Margin, 0, 0);
        (Buckets, bucketsPerKey) = (thoroughness.Buckets, thoroughness.Buckets / resources.KeyRange);
        (key, leastKey) = (resources.Key, isForward ? resources.KeyFrom : -(resources.KeyFrom + resources.KeyRange));
        Array.Resize(ref buckets, Math.Max(buckets.Length, nodes * Buckets));
        Trails.Clear();
        var worthKeeping = 500_000 / buckets.Length;
        foreach (ref var bucket in buckets.AsSpan(0, nodes * Buckets))
        {
            bucket = new Bucket { Labels = bucket.Labels?.Length <= worthKeeping ? bucket.Labels : [] };
            bucket.Least = bucket.Guard.Cost = double.MaxValue;
        }
    }

    /// <summary>
    /// Whether a label is lost whatever it remembers and whichever cuts it is odd on. Most labels end here, before those
    /// are worked out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsHopeless(int node, in Label label)
    {
        ref var bucket = ref buckets[(node * Buckets) + BucketOf(label[key])];
        ref var guard = ref bucket.Guard;
        return label.Cost >= bucket.Least + margin
            | (guard.Cost <= label.Cost & guard.Work <= label.Work & Vector256.LessThanOrEqualAll(guard.Used, label.Used));
    }

    /// <summary>Keeps the label unless another dominates it, and drops those in its bucket that it dominates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int node, in Label label)
    {
        var index = BucketOf(label[key]);
        var row = buckets.AsSpan(node * Buckets, Buckets);
        ref var bucket = ref row[index];
        Work++;
        if ((bucket.Count >= width && bucket.Labels[bucket.Count - 1].Cost <= label.Cost)
            || IsDominated(row[..(index + 1)], label))
        {
            return;
        }

        Insert(ref bucket, label);
        for (; index < Buckets && row[index].Least > label.Cost; index++)
        {
            row[index].Least = label.Cost;
        }
    }

    /// <summary>
    /// Moves a bucket's new labels to <paramref name="fresh"/>, but for those that a lower bucket has come to dominate.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeFresh(int node, int index, List<Label> fresh)
    {
        fresh.Clear();
        ref var bucket = ref buckets[(node * Buckets) + index];
        if (!bucket.HasFresh)
        {
            return;
        }

        var kept = 0;
        foreach (ref var label in bucket.Labels.AsSpan(0, bucket.Count))
        {
            if (!label.IsExtended)
            {
                if (IsDominated(buckets.AsSpan(node * Buckets, index), label))
                {
                    continue;
                }

                (label.IsExtended, label.Trail) = (true, Trails.Add(label.Trail, node));
                fresh.Add(label);
            }

            bucket.Labels[kept++] = label;
        }

        Count -= bucket.Count - kept;
        (bucket.Count, bucket.HasFresh) = (kept, false);
    }

    /// <summary>No label at the node that fits the opposite label costs less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastCost(int node, in Label opposite) => buckets[(node * Buckets) + BucketOf(-opposite[key])].Least;

    /// <summary>Looks for a label that completes a route of reduced cost below <paramref name="limit"/>.</summary>
    /// <param name="node">Where the two halves meet.</param>
    /// <param name="arriving">A label of the other direction, before the visit to the node is counted in its cuts.</param>
    /// <param name="limit">Lowered to the route's reduced cost.</param>
    /// <param name="wantsBest">Whether to go on after the first.</param>
    /// <returns>The completing label's trail, or -1.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Complete(int node, in Label arriving, ref double limit, bool wantsBest)
    {
        var row = buckets.AsSpan(node * Buckets, Buckets);
        var (trail, room, work) = (-1, limit - arriving.Cost, 1);
        for (var index = BucketOf(-arriving[key]); index >= 0 && row[index].Least < room; index--)
        {
            foreach (ref readonly var label in row[index].Labels.AsSpan(0, row[index].Count))
            {
                if (label.Cost >= room)
                {
                    break;
                }

                work++;
                if ((label.Memory & arriving.Memory) == 0 && label.Fits(arriving)
                    && label.Cost + penalties.Sum(label.OddCuts & arriving.OddCuts, room - label.Cost) is var cost && cost < room
                    && (cost += surcharge.OnJoining(label.Work, arriving.Work)) < room)
                {
                    (trail, limit) = (label.Trail, arriving.Cost + cost);
                    room = wantsBest ? cost : double.MinValue;
                }
            }
        }

        Work += work;
        return trail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BucketOf(double value) => double.ConvertToIntegerNative<int>(
        double.MaxNative(0, double.MinNative((value - leastKey) * bucketsPerKey, Buckets - 1)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsDominated(Span<Bucket> row, in Label label)
    {
        var work = 0;
        for (var index = row.Length - 1; index >= 0 && row[index].Least <= label.Cost; index--)
        {
            foreach (ref readonly var other in row[index].Labels.AsSpan(0, row[index].Count))
            {
                if (other.Cost > label.Cost)
                {
                    break;
                }

                work++;
                if (Dominates(other, label))
                {
                    Work += work;
                    if (other.Memory == 0 && other.Cost + penalties.Sum(other.OddCuts) is var worst && worst < row[^1].Guard.Cost)
                    {
                        row[^1].Guard = (worst, other.Work, other.Used);
                    }

                    return true;
                }
            }
        }

        Work += work;
        return false;
    }

    // Whatever completes the other completes this one too, and at worst pays the cuts on which only this one is odd.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Dominates(in Label one, in Label other) =>
        ((one.Memory & ~other.Memory) == 0 & one.Work <= other.Work & Vector256.LessThanOrEqualAll(one.Used, other.Used))
        && penalties.Sum(one.OddCuts.Except(other.OddCuts), other.Cost - one.Cost) <= other.Cost - one.Cost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Insert(ref Bucket bucket, in Label label)
    {
        if (bucket.Count == bucket.Labels.Length)
        {
            Array.Resize(ref bucket.Labels, 2 + bucket.Count + (bucket.Count / 2));
        }

        var labels = bucket.Labels;
        var place = bucket.Count;
        for (; place > 0 && labels[place - 1].Cost >= label.Cost; place--)
        {
            labels[place] = labels[place - 1];
        }

        labels[place] = label;
        var kept = place + 1;
        for (var i = kept; i <= bucket.Count && kept < width; i++)
        {
            if (!Dominates(label, labels[i]) && kept++ != i)
            {
                labels[kept - 1] = labels[i];
            }
        }

        Work += bucket.Count - place;
        Count += kept - bucket.Count;
        (bucket.Count, bucket.HasFresh) = (kept, true);
    }

    private struct Bucket
    {
        public Label[] Labels;
        public int Count;
        public bool HasFresh;

        /// <summary>A label that remembers nobody and has dominated another here, with all its odd cuts paid for.</summary>
        public (double Cost, double Work, Vector256<double> Used) Guard;

        /// <summary>At most the cost of every label in this bucket and the lower ones of its node.</summary>
        public double Least;
    }
}
