namespace Ipdsp.Solvers.Exact;

/// <summary>How hard pricing tries. Only <see cref="Exact"/> gives a bound.</summary>
internal enum Effort
{
    Quick,
    Careful,
    Exact,
}

/// <summary>Which labels a pass may lose though nothing dominates them.</summary>
/// <param name="Buckets">For each node.</param>
/// <param name="Width">The most labels in a bucket.</param>
/// <param name="Margin">How much dearer a label may be than the cheapest with no higher key.</param>
/// <param name="Reach">The most arcs tried from a customer, cheapest first.</param>
internal sealed record LabelLimits(int Buckets, int Width, double Margin, int Reach)
{
    public static LabelLimits Of(Effort effort, int exactBuckets, double meanArc) => effort switch
    {
        Effort.Quick => new(Math.Min(60, 3 * exactBuckets), Width: 1, Margin: 0, Reach: 16),
        Effort.Careful => new(Math.Max(Math.Min(40, 2 * exactBuckets), exactBuckets / 2), Width: 6, 2 * meanArc, Reach: 60),
        _ => new(exactBuckets, Width: int.MaxValue, Margin: double.PositiveInfinity, Reach: int.MaxValue),
    };
}
