using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>Finds a whole trip its cheapest place: on a vehicle, used or new, and in production. Ties fall at random.</summary>
internal sealed class Placement(DayModel model, DayPlan plan, Rng rng)
{
    private readonly Supply[] fromStock = [Supply.FromStock];
    private bool hasOptions;
    private Turn? bestBefore;
    private Supply bestSupply;

    /// <summary>Of the place last found.</summary>
    public double Price { get; private set; }

    /// <summary>
    /// If set, a new vehicle is of this type while there are any: the cheapest for one order is seldom the best.
    /// </summary>
    public VehicleType? Favourite { get; set; }

    /// <summary>Whether there is a place for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(Itinerary trip, double most)
    {
        plan.Settle();
        (Price, bestBefore, hasOptions) = (most, null, false);
        var (count, first) = (model.Problem.Uses(Rules.Trips) ? plan.Vehicles.Count : 0, rng.Next(plan.Vehicles.Count));
        for (var turn = 0; turn < count && model.LeastFactor * trip.Travel < Price; turn++)
        {
            var vehicle = plan.Vehicles[first + turn < count ? first + turn : first + turn - count];
            if (!vehicle.IsIdle && vehicle.Count < vehicle.Type.Trips && Suits(vehicle.Type, trip))
            {
                TryVehicle(vehicle, trip, PriceOn(vehicle.Type, fixedCost: 0, trip));
            }
        }

        var only = Favourite is { } liked && plan.Costs.MayTake(liked) && Suits(liked, trip) ? liked : null;
        foreach (var type in model.Types)
        {
            if ((only is null || ReferenceEquals(only, type)) && PriceOn(type, type.FixedCost, trip) is var price
                && price < Price && plan.Costs.MayTake(type) && Suits(type, trip))
            {
                TryVehicle(plan.IdleVehicle(type), trip, price);
            }
        }

        return bestBefore is not null;
    }

    /// <summary>Puts a trip that is on no vehicle into its cheapest place, if it has one.</summary>
    public bool TryPut(WorkingTrip trip)
    {
        var isFound = Find(trip.Itinerary, double.PositiveInfinity);
        if (isFound)
        {
            Put(trip);
        }

        return isFound;
    }

    /// <summary>Puts a trip into the place last found.</summary>
    public void Put(WorkingTrip trip)
    {
        plan.JoinVehicle(trip, bestBefore!);
        plan.Production?.Add(trip, bestSupply);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Suits(VehicleType type, Itinerary trip) => type.Plant == trip.Plant && trip.Load.Fits(type.Capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceOn(VehicleType type, double fixedCost, Itinerary trip) => plan.Prices.SharesFixedCosts
        ? ((type.CostFactor - plan.Prices.Discount(type)) * trip.Travel)
            + plan.Prices.OfVehicles(fixedCost, model.FixedCostShare(trip.Load, trip.Time(type.Loading).Duration, type))
        : (type.CostFactor * trip.Travel) + fixedCost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryVehicle(Vehicle vehicle, Itinerary trip, double least)
    {
        var (before, time, loading) = ((Turn)vehicle, trip.Time(vehicle.Type.Loading), trip.Loading + vehicle.Type.Loading);
        do
        {
            var start = double.MaxNative(before.Now.Ends, time.StartFrom);
            if (start <= time.StartBy && time.EndAfter(start) <= before.After.Now.Needed.By)
            {
                foreach (ref readonly var supply in SuppliesAfter(before, trip, time, loading))
                {
                    if (least < Price
                        && least + plan.PriceBetween(before, before.After, time, supply, trip.Use) is var price && price < Price)
                    {
                        (Price, bestBefore, bestSupply) = (price, before, supply);
                    }
                }
            }

            before = before.After;
        }
        while (before != vehicle && least < Price);
    }

    // Production is asked only once some vehicle has the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Supply> SuppliesAfter(Turn before, Itinerary trip, in TimeSegment time, double loading)
    {
        if (plan.Production is not { } production)
        {
            return fromStock;
        }

        if (!hasOptions)
        {
            production.FindOptions(trip);
            hasOptions = true;
        }

        return production.SuppliesAfter(before, time, loading);
    }
}
