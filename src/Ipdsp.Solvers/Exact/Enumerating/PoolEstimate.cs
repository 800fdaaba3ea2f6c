namespace Ipdsp.Solvers.Exact;

/// <summary>How many routes were found below one gap, and so about how many lie below another.</summary>
/// <param name="Power">Of the gap, with which their number grows.</param>
internal sealed record PoolEstimate(double Gap, double Routes, double Power)
{
    /// <summary>An estimate may be out, so only this share of the room is counted on.</summary>
    public const double SafeShare = 0.85;

    // The power of their number with which the time to write routes out grows.
    private const double Sharing = 0.87;

    /// <summary>What it took to write them out, once the labels were there.</summary>
    public double Seconds { get; init; }

    /// <summary>The longer the routes, the faster they multiply: by a power of about 4 at 8 stops, and 5.5 at 18.</summary>
    public static PoolEstimate Of(Network network, double gap, double routes) =>
        new(gap, routes, Math.Min(6, 3.2 + (network.StopsPerRoute / 8)));

    /// <summary>With a count at a wider gap and the same prices. The two show the power, which goes on rising.</summary>
    public PoolEstimate Then(double gap, double routes) => new(gap, routes, gap < 1.2 * Gap
        ? Power
        : Math.Clamp(1.4 + Math.Log((routes + 1) / (Routes + 1), gap / Gap), Power - 1, Power + 2.5));

    public double RoutesBelow(double gap) => Routes * Math.Pow(gap / Gap, Power);

    /// <summary>More routes share more halves, so each takes less.</summary>
    public double SecondsFor(double routes) => Seconds * Math.Pow(routes / Math.Max(1, Routes), Sharing);

    public double RoutesIn(double seconds) => Routes * Math.Pow(seconds / Math.Max(1e-6, Seconds), 1 / Sharing);

    public double GapHolding(double routes) => Gap * Math.Pow(routes / Math.Max(1, Routes), 1 / Power);
}
