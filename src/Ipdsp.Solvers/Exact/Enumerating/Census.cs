namespace Ipdsp.Solvers.Exact;

/// <summary>How many routes were found below one gap, and so about how many lie below another.</summary>
/// <param name="Gap">Where they were counted.</param>
/// <param name="Routes">How many there were.</param>
/// <param name="StopsPerRoute">The more there are, the faster the count grows: by a power of about 4 at 8, and 5.5 at 18.</param>
internal sealed record Census(double Gap, double Routes, double StopsPerRoute)
{
    private double Power => Math.Min(6, 3.2 + (StopsPerRoute / 8));

    public double RoutesBelow(double gap) => Routes * Math.Pow(gap / Gap, Power);

    public double GapHolding(double routes) => Gap * Math.Pow(routes / Math.Max(1, Routes), 1 / Power);
}
