using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The cost that the search minimises. Overload and staleness are allowed at a price. A vehicle that is nearly empty
/// is charged only in part, so that emptying one pays at every step and not just at the last.
/// </summary>
/// <param name="graph">The problem.</param>
/// <param name="perTrip">About what it costs to use up one vehicle's capacity or shelf life.</param>
internal sealed class PenalisedCost(SearchGraph graph, double perTrip)
{
    private double fixedCost = graph.FixedCost;
    private Penalty overload = new(perTrip / graph.Capacity);
    private Penalty staleness = new(graph.Freshness.Share(perTrip));
    private double chargePerSize = 1e9;

    public double PerOverload => overload.Price;

    public double PerStaleness => staleness.Price;

    /// <summary>How many times its fair price it takes to keep the harder limit.</summary>
    public double Tightness => Math.Max(overload.Markup, staleness.Markup);

    /// <summary>Prices at which no limit is broken while there is any other way.</summary>
    public static PenalisedCost Forbidding(SearchGraph graph) => new(graph, 1e30);

    public void Approach(PenalisedCost other)
    {
        overload.Approach(other.overload);
        staleness.Approach(other.staleness);
    }

    public PenalisedCost Copy() => (PenalisedCost)MemberwiseClone();

    /// <summary>
    /// At full strength a vehicle costs somewhat more than it does, and one that is less full than the mean is charged in
    /// proportion to its <see cref="Tour.Size"/>. At no strength, every vehicle costs what it does.
    /// </summary>
    public void SetFleetPressure(double strength, double meanSize)
    {
        chargePerSize = Math.Min(1e9, 1 / (0.95 * strength * meanSize));
        fixedCost = graph.FixedCost * (1 + (0.3 * strength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(WorkingSolution solution, int tolerated, int window, double gain)
    {
        overload.Observe(solution.Overloaded <= tolerated, window, gain);
        staleness.Observe(solution.Stale <= tolerated, window, gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Vehicle(double size) => fixedCost * double.MinNative(1, size * chargePerSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Tour tour) =>
        tour.Distance + Vehicle(tour.Size) + (PerOverload * tour.Overload) + (PerStaleness * tour.Staleness);
}
