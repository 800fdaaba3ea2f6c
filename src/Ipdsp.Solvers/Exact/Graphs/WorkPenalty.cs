namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A charge on a route's total work: a sum of rates, each on the part above a threshold. It is convex and starts at 0. So two
/// halves of a route pay no more apart than together, and a label with less work pays no more for any that follows.
/// </summary>
internal sealed class WorkPenalty
{
    private (Vector256<double> Thresholds, Vector256<double> Rates)[] terms = [];
    private int count;

    /// <summary>By node.</summary>
    public double[] Work { get; set; } = [];

    public bool IsEmpty => count == 0;

    public void Clear()
    {
        Array.Clear(terms);
        count = 0;
    }

    public void Add(double threshold, double rate)
    {
        var (index, lane) = Math.DivRem(count++, Vector256<double>.Count);
        Array.Resize(ref terms, Math.Max(terms.Length, index + 1));
        terms[index] = (terms[index].Thresholds.WithElement(lane, threshold), terms[index].Rates.WithElement(lane, rate));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double On(double work)
    {
        var (total, sum) = (Vector256.Create(work), Vector256<double>.Zero);
        foreach (var (thresholds, rates) in terms.AsSpan(0, (count + 3) / 4))
        {
            sum += rates * Vector256.MaxNative(total - thresholds, Vector256<double>.Zero);
        }

        return Vector256.Sum(sum);
    }

    /// <summary>Charges a label that has taken a step for the arc, and for the work at its <paramref name="head"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pay(in Label label, double arcCost, int head, ref Label arriving)
    {
        arriving.Cost = label.Cost + arcCost;
        if (!IsEmpty)
        {
            arriving.Work = label.Work + Work[head];
            arriving.Cost += On(arriving.Work) - On(label.Work);
        }
    }

    /// <summary>What two halves pay together beyond what they have paid apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OnJoining(double one, double other) => IsEmpty ? 0 : On(one + other) - On(one) - On(other);
}
