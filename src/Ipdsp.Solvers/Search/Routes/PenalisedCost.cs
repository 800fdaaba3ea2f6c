namespace Ipdsp.Solvers.Search;

/// <summary>
/// The cost that the search minimises. Overload and staleness are allowed at a price. A vehicle that is nearly empty
/// is charged only in part, so that emptying one pays at every step and not just at the last.
/// </summary>
/// <param name="graph">The problem.</param>
/// <param name="penalties">To begin with.</param>
internal sealed class PenalisedCost(SearchGraph graph, Penalties penalties)
{
    // At full strength, a vehicle costs so much more than it does, and is charged in full from that share of the mean size on.
    // More pressure saves vehicles sooner, and bends the routes more.
    private const double Surcharge = 0.3;
    private const double FullFrom = 0.95;

    // So steep that any order pays for the whole vehicle.
    private const double Steepest = 1e9;

    private double fixedCost = graph.FixedCost;
    private double chargePerSize = Steepest;

    public Penalties Penalties => penalties;

    public double PerOverload => penalties.Overload.Price;

    public double PerStaleness => penalties.Staleness.Price;

    /// <summary>How many times its fair price it takes to keep the harder limit.</summary>
    public double Tightness => Math.Max(penalties.Overload.Markup, penalties.Staleness.Markup);

    /// <summary>Penalties for a plan in which it costs about so much to use up one vehicle's capacity or shelf life.</summary>
    public static Penalties Fair(SearchGraph graph, double perTrip) =>
        new() { Overload = new(perTrip / graph.Capacity), Staleness = new(graph.Freshness.Share(perTrip)) };

    /// <summary>Prices at which no limit is broken while there is any other way.</summary>
    public static PenalisedCost Forbidding(SearchGraph graph) => new(graph, Fair(graph, 1e30));

    /// <summary>
    /// At full strength a vehicle costs somewhat more than it does, and one that is less full than the mean is charged in
    /// proportion to its <see cref="Tour.Size"/>. At no strength, every vehicle costs what it does.
    /// </summary>
    public void SetFleetPressure(double strength, double meanSize)
    {
        chargePerSize = Math.Min(Steepest, 1 / (FullFrom * strength * meanSize));
        fixedCost = graph.FixedCost * (1 + (Surcharge * strength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(int overloaded, int stale, int tolerated, Centres centres)
    {
        penalties.Overload.Observe(overloaded <= tolerated, centres.Window, centres.Gain);
        penalties.Staleness.Observe(stale <= tolerated, centres.Window, centres.Gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Vehicle(double size) => fixedCost * double.MinNative(1, size * chargePerSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Tour tour) =>
        tour.Distance + Vehicle(tour.Size) + (PerOverload * tour.Overload) + (PerStaleness * tour.Staleness);
}
