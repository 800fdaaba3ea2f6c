using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>Finds a whole trip its cheapest place: on a vehicle, used or new, and on a line. Ties fall at random.</summary>
internal sealed class Placement(BlockModel model, BlockPlan plan, Rng rng)
{
    private readonly Vehicle[] unused = Array.ConvertAll(model.Types, plan.NewVehicle);
    private readonly List<BlockTrip> lineSlots = [];
    private TripSummary trip;
    private BlockTrip? before;
    private BlockTrip? madeBefore;

    /// <summary>Of the place last found.</summary>
    public double Price { get; private set; }

    /// <summary>
    /// If set, a new vehicle is of this type while there are any: the cheapest for one order is seldom the best.
    /// </summary>
    public VehicleType? Favourite { get; set; }

    /// <summary>Whether there is a place for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(in TripSummary summary, LoadSegment load, double travel, double most)
    {
        (trip, Price, before) = (summary, most, null);
        lineSlots.Clear();
        var (count, first) = (model.Problem.Uses(Rules.Trips) ? plan.Vehicles.Count : 0, rng.Next(plan.Vehicles.Count));
        for (var turn = 0; turn < count; turn++)
        {
            var vehicle = plan.Vehicles[first + turn < count ? first + turn : first + turn - count];
            if (!vehicle.IsIdle && vehicle.Type is var type && vehicle.Now.Trips < type.Trips
                && model.LeastFactor * travel < Price && load.Fits(type.Capacity))
            {
                TryVehicle(vehicle, PriceOn(type, fixedCost: 0, load, travel));
            }
        }

        var only = Favourite is { } liked && plan.Ledger.MayTake(liked) && load.Fits(liked.Capacity) ? liked : null;
        foreach (var type in model.Types)
        {
            if ((only is null || ReferenceEquals(only, type)) && PriceOn(type, type.FixedCost, load, travel) is var price
                && price < Price && plan.Ledger.MayTake(type) && load.Fits(type.Capacity))
            {
                TryVehicle(unused[type.Index], price);
            }
        }

        return before is not null;
    }

    /// <summary>Puts a trip that is on no vehicle into its cheapest place, if it has one.</summary>
    public bool TryPut(BlockTrip placed)
    {
        var itinerary = placed.Itinerary;
        var isFound = Find(itinerary.Summary, itinerary.Load, itinerary.Travel, double.PositiveInfinity);
        if (isFound)
        {
            Put(placed);
        }

        return isFound;
    }

    /// <summary>Puts a trip into the place last found.</summary>
    public void Put(BlockTrip placed)
    {
        var vehicle = before!.Now.Vehicle!;
        plan.JoinVehicle(placed, vehicle.IsIdle ? plan.IdleVehicle(vehicle.Type).End : before);
        plan.JoinLine(placed, madeBefore!);
        plan.Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceOn(VehicleType type, double fixedCost, LoadSegment load, double travel) => plan.Prices.IsRenting
        ? ((type.CostFactor - plan.Prices.Rebate(type)) * travel)
            + plan.Prices.OfVehicles(fixedCost, model.Rent(load, trip, type))
        : (type.CostFactor * travel) + fixedCost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryVehicle(Vehicle vehicle, double price)
    {
        var (slot, loading) = (vehicle.End, vehicle.Type.Loading);
        do
        {
            var head = trip.Soonest(0, slot.Now.Head.Back, loading);
            if (trip.Fits(head, loading, double.PositiveInfinity, slot.Now.After.Now.Tail.VehicleNeeded, model.Slop))
            {
                TryLines(slot, vehicle.Type, price);
            }

            slot = slot.Now.After;
        }
        while (!slot.IsEnd && price < Price);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryLines(BlockTrip slot, VehicleType type, double least)
    {
        if (lineSlots.Count == 0)
        {
            FindLineSlots();
        }

        var after = slot.Now.After;
        for (var index = 1; index < lineSlots.Count && least < Price; index++)
        {
            var (made, nextMade) = (lineSlots[index], lineSlots[index].Now.MadeAfter);
            if (model.Lines > 0 && !(made.Now.Rank < after.RankAsNext && slot.Now.Rank < nextMade.RankAsNext))
            {
                continue;
            }

            var head = trip.Soonest(made.Now.Head.Made, slot.Now.Head.Back, type.Loading);
            var price = !model.IsMakespan ? least
                : least + Math.Max(0, head.Through(nextMade.Now.Tail, after.Now.Tail) - plan.Ledger.Makespan);
            if (price < Price
                && trip.Fits(head, type.Loading, nextMade.Now.Tail.LineNeeded, after.Now.Tail.VehicleNeeded, model.Slop)
                && !(model.LimitsDuties
                    && Timing.LeastDuty(trip, head, slot, after, nextMade.Now.Tail) > type.MaxDuration + model.Slop))
            {
                (Price, before, madeBefore) = (price, slot, made);
            }
        }
    }

    // The places after which the block could be made, in a random order. The first entry only marks that they were looked for.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLineSlots()
    {
        lineSlots.Add(plan.NoLine);
        if (model.Lines == 0)
        {
            lineSlots.Add(plan.NoLine);
        }

        foreach (var line in plan.Lines)
        {
            var slot = line;
            do
            {
                if (trip.Fits(trip.Soonest(slot.Now.Head.Made, 0, 0), 0, slot.Now.MadeAfter.Now.Tail.LineNeeded,
                    double.PositiveInfinity, model.Slop))
                {
                    lineSlots.Add(slot);
                    var other = 1 + rng.Next(lineSlots.Count - 1);
                    (lineSlots[^1], lineSlots[other]) = (lineSlots[other], slot);
                }

                slot = slot.Now.MadeAfter;
            }
            while (!slot.IsEnd && slot.Now.Head.Made <= trip.LeaveBy);
        }
    }
}
