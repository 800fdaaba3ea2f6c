namespace Ipdsp.Solvers.Exact;

/// <summary>Multipliers for the master's rows. Any with the right signs give a valid bound, optimal or not.</summary>
/// <param name="Visits">By node; the depot's is 0.</param>
/// <param name="Rows">In the order of the master's rows; positive only on a row with a lower side, negative with an
/// upper.</param>
internal sealed record Duals(double[] Visits, double[] Rows)
{
    /// <summary>The point that lies <paramref name="share"/> of the way from these to <paramref name="other"/>.</summary>
    public Duals Towards(Duals other, double share) => new(Mix(Visits, other.Visits, share), Mix(Rows, other.Rows, share));

    private static double[] Mix(double[] from, double[] to, double share) =>
        [.. from.Select((value, i) => ((1 - share) * value) + (share * to[i]))];
}
