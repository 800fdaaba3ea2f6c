using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The cost that the search minimises. Overload and staleness are allowed at a price. A vehicle that is nearly empty
/// is charged only in part, so that emptying one pays at every step and not just at the last.
/// </summary>
/// <param name="network">The problem.</param>
/// <param name="perTrip">About what it costs to use up one vehicle's capacity or shelf life.</param>
internal sealed class Prices(Network network, double perTrip)
{
    private double fixedCost = network.FixedCost;
    private Penalty overload = new(perTrip / network.Capacity);
    private Penalty staleness = new(perTrip / network.ShelfLife);
    private double chargePerSize = 1e9;

    public double PerOverload => overload.Price;

    public double PerStaleness => staleness.Price;

    /// <summary>Prices at which no limit is broken while there is any other way.</summary>
    public static Prices Forbidding(Network network) => new(network, 1e30);

    public Prices Copy() => (Prices)MemberwiseClone();

    /// <summary>
    /// At full strength a vehicle costs somewhat more than it does, and one that is less full than the mean is charged in
    /// proportion to its <see cref="Tour.Size"/>. At no strength, every vehicle costs what it does.
    /// </summary>
    public void Squeeze(double strength, double meanSize)
    {
        chargePerSize = Math.Min(1e9, 1 / (0.95 * strength * meanSize));
        fixedCost = network.FixedCost * (1 + (0.3 * strength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(Draft draft, int window)
    {
        overload.Observe(draft.Overloaded == 0, window);
        staleness.Observe(draft.Stale == 0, window);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Vehicle(double size) => fixedCost * double.MinNative(1, size * chargePerSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Tour tour) =>
        tour.Distance + Vehicle(tour.Size) + (PerOverload * tour.Overload) + (PerStaleness * tour.Staleness);
}
