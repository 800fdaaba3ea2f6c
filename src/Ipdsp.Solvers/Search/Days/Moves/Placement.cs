using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>Finds a whole trip its cheapest place: on a vehicle, used or new, and in production. Ties fall at random.</summary>
internal sealed class Placement(DayModel model, DayPlan plan, Rng rng)
{
    // A whole trip is tried from so many plants, or at so many speeds, beside its own. Each takes a pass over its stops.
    private const int ProfilesTried = 4;

    // A place in a duty is timed with so many turns on the lines. Their order is random, and timing is slow.
    private const int MostTimings = 4;

    private readonly Supply[] fromStock = [Supply.FromStock];
    private readonly Itinerary tried = new(model, plan.Windows.At);
    private bool hasOptions;
    private bool mayJoin = true;
    private Turn? bestBefore;
    private Supply bestSupply;

    // Of the best place so far.
    private double Price { get; set; }

    /// <summary>
    /// If set, a new vehicle is of this type while there are any: the cheapest for one order is seldom the best.
    /// </summary>
    public VehicleType? Favourite { get; set; }

    /// <summary>Puts an order on a trip of its own, if that has a place for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryPutAlone(int order, double most)
    {
        Begin(most);
        if (model.Alone.Length > 0)
        {
            Find(model.Alone[order]);
        }
        else
        {
            FindAlone(order);
        }

        return bestBefore is not null && Put(plan.NewTrip(((Vehicle)bestBefore.Ring!).Type.Profile, [order]));
    }

    /// <summary>Gives an order a vehicle of its own, at any price.</summary>
    public bool TryPutOnNewVehicle(int order)
    {
        mayJoin = false;
        var isPut = TryPutAlone(order, DayPrices.Forbidden);
        mayJoin = true;
        return isPut;
    }

    /// <summary>Puts a trip that is on no vehicle into its cheapest place, if it has one.</summary>
    public bool TryPut(WorkingTrip trip)
    {
        var (profiles, stops) = (model.Problem.Profiles, trip.Itinerary);
        Begin(double.PositiveInfinity);
        Find(stops);
        var first = profiles.Length > 1 ? rng.Next(profiles.Length) : 0;
        for (var turn = 0; turn < Math.Min(ProfilesTried, profiles.Length); turn++)
        {
            if (profiles[(first + turn) % profiles.Length] is var profile && profile != stops.Profile)
            {
                tried.Assign(profile, stops.Stops);
                Find(tried);
            }
        }

        return bestBefore is not null && Put(trip);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Suits(VehicleType type, Itinerary trip) =>
        type.Profile == trip.Profile && trip.Load.Fits(type.Capacity) && !trip.Barred.Excludes(type);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(double most)
    {
        plan.Settle();
        (Price, bestBefore) = (most, null);
    }

    // In each of its windows, and from each plant that is near enough.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindAlone(int order)
    {
        var (profiles, windows) = (model.Problem.Profiles, plan.Windows.CountOf(order));
        var (first, firstWindow, chosen) = (rng.Next(profiles.Length), rng.Next(windows), 0);
        for (var turn = 0; turn < profiles.Length * windows; turn++)
        {
            var (profile, window, before) =
                (profiles[(first + turn) % profiles.Length], (firstWindow + (turn / profiles.Length)) % windows, Price);
            if (model.LeastFactor * (model.Cost(profile.Plant, order) + model.Cost(order, profile.Plant)) < Price)
            {
                plan.Windows.Choose(order, window);
                tried.Assign(profile, [order]);
                Find(tried);
                chosen = Price < before ? window : chosen;
            }
        }

        plan.Windows.Choose(order, chosen);
    }

    // Keeps any place that is cheaper than the best so far.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(Itinerary trip)
    {
        hasOptions = false;
        var (count, first) =
            (mayJoin && model.Problem.Uses(Rules.Trips) ? plan.Vehicles.Count : 0, rng.Next(plan.Vehicles.Count));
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
            if ((only is null || ReferenceEquals(only, type)) && PriceOn(type, type.FixedCost, trip) is var price && price < Price
                && plan.Costs.MayTake(type) && Suits(type, trip))
            {
                TryVehicle(plan.IdleVehicle(type), trip, price);
            }
        }
    }

    private bool Put(WorkingTrip trip)
    {
        plan.JoinVehicle(trip, bestBefore!);
        plan.Production?.Add(trip, bestSupply);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceOn(VehicleType type, double fixedCost, Itinerary trip) =>
        (model.HasAttachments ? plan.Prices.OfAttachments(trip.Stops, type) : 0) + (plan.Prices.SharesFixedCosts
        ? ((type.CostFactor - plan.Prices.Discount(type)) * trip.Travel)
            + plan.Prices.OfVehicles(fixedCost, model.FixedCostShare(trip.Load, trip.Time(type.Loading).Duration, type))
        : (type.CostFactor * trip.Travel) + fixedCost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryVehicle(Vehicle vehicle, Itinerary trip, double least)
    {
        var (before, time, loading) = ((Turn)vehicle, trip.Time(vehicle.Type.Loading), trip.Loading + vehicle.Type.Loading);
        if (plan.Times is not null && vehicle.CannotSpan(time, model.Allowance))
        {
            return;
        }


        do
        {
            var start = double.MaxNative(before.Now.Ends, time.StartFrom);
            if (start <= time.StartBy && time.EndAfter(start) <= before.After.Now.Needed.By)
            {
                var timings = 0;
                foreach (ref readonly var supply in SuppliesAfter(before, trip, time, loading))
                {
                    var added = least < Price
                        ? plan.PriceBetween(before, before.After, time, supply, trip.Use)
                        : double.PositiveInfinity;
                    if (least + added < Price && plan.Times is not null)
                    {
                        if (++timings > MostTimings)
                        {
                            break;
                        }

                        added = plan.PriceOfDuty(before, before.After, trip, null, time, supply, added, Price - least);
                    }

                    if (least + added < Price)
                    {
                        (Price, bestBefore, bestSupply) = (least + added, before, supply);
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
            production.FindOptions(trip, keepsOthers: bestBefore is not null);
            hasOptions = true;
        }

        return production.SuppliesAfter(before, time, loading);
    }
}
