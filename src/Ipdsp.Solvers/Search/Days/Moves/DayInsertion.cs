using Ipdsp.Solvers.Days;
using static System.Double;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The recreate: puts each order into the cheapest gap or new trip that keeps the times, now and then overlooking a gap so that
/// the outcome varies. An order that has no such place, or is cheaper to skip, stays out.
/// </summary>
internal sealed class DayInsertion(DayModel model, DayPlan plan, Placement placement, Rng rng)
{
    // The trips of so many neighbours are tried, and so many others in rotation. The nearest often lack the time, so it takes
    // more than on the paper's model.
    private const int NeighboursTried = 20;
    private const int FarTripsTried = 3;

    // So many missing orders get a try in each step, wherever they are. More of them would seldom all find a place.
    private const int MostMissingTried = 4;

    // Optional orders may pay together where none pays alone. So in one step of so many, the first few are served at any price.
    private const int EagerOneIn = 4;

    private readonly double[] keys = new double[model.Problem.Nodes];

    // By the number of a trip, plus one: the last insertion that has tried it.
    private readonly long[] triedIn = new long[model.Problem.Nodes + 1];
    private readonly int[] near = new int[NeighboursTried];

    // Without these, what a gap's windows allow is all that there is to test.
    private readonly bool hasFurtherRules =
        model.Problem.Uses(Rules.Paper | Rules.Products | Rules.Makespan | Rules.Pickup | DutyUse.Limits | DutyTimes.Needed);
    private readonly bool hasPickups = model.Problem.Uses(Rules.Pickup);
    private readonly TimeSegment[] at = plan.Windows.At;
    private readonly bool hasTimes = model.Problem.Uses(Rules.Window | Rules.ShelfLife);

    private long insertion;
    private int rotation;
    private Blinks blinks = new(rng);
    private double bestPrice;
    private WorkingTrip? bestTrip;
    private int bestGap;
    private Supply bestSupply;
    private Supply lastSupply;
    private bool mayOverload = model.MayOverload;

    /// <summary>Inserts what it can of the pending orders, but gives up once the step costs more than is allowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool InsertAll(double allowance)
    {
        var orders = Begin();
        var (eager, pending) = (rng.Next(EagerOneIn) == 0 ? 1 + rng.Next(orders.Length) : 0, 0.0);
        foreach (var order in orders)
        {
            pending += plan.Prices.Absence(order);
        }

        foreach (var order in orders)
        {
            var spare = allowance - plan.Change + pending;
            if (spare < 0)
            {
                return false;
            }

            Insert(order, eager-- > 0 ? spare : MinNative(spare, plan.Prices.Skipping(order)));
            pending -= plan.Prices.Absence(order);
        }

        return plan.Change < allowance;
    }

    /// <summary>
    /// Inserts each pending order that has a place, whatever it costs. It opens a trip sooner than overload one.
    /// </summary>
    public void InsertAtAnyPrice()
    {
        mayOverload = false;
        foreach (var order in Begin())
        {
            Insert(order, DayPrices.Forbidden);
        }

        mayOverload = model.MayOverload;
    }

    /// <summary>Inserts one order, if that can be done for less than <paramref name="most"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Insert(int order, double most)
    {
        (bestPrice, bestTrip) = (most, null);
        plan.Settle();
        var (windows, window) = (plan.Windows.CountOf(order), 0);
        if (windows == 1)
        {
            FindGap(order);
        }

        for (var (turn, first) = (0, windows > 1 ? rng.Next(windows) : 0); windows > 1 && turn < windows; turn++)
        {
            var before = bestPrice;
            plan.Windows.Choose(order, (first + turn) % windows);
            FindGap(order);
            window = bestPrice < before ? plan.Windows[order] : window;
        }

        if (model.LeastFactor * model.RoundTrips[order] < bestPrice && placement.TryPutAlone(order, bestPrice))
        {
            return true;
        }

        if (bestTrip is not null)
        {
            plan.Windows.Choose(order, window);
            plan.Insert(order, bestTrip, bestGap);
            plan.Production?.Accept(bestTrip, bestSupply);
        }

        return bestTrip is not null;
    }

    // Keeps any gap that is cheaper than the best so far.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindGap(int order)
    {
        var trips = plan.Trips;
        insertion++;
        foreach (var trip in TripsNear(order))
        {
            Price(trips[trip], order);
        }

        foreach (var trip in plan.Log.Edited)
        {
            Try(trip, order);
        }

        foreach (var trip in bestTrip is null && plan.Missing.Contains(order) ? trips : [])
        {
            Try(trip, order);
        }

        for (var tries = Math.Min(FarTripsTried, trips.Length); tries > 0; tries--)
        {
            Try(trips[rotation = rotation + 1 < trips.Length ? rotation + 1 : 0], order);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Begin()
    {
        for (var tries = Math.Min(MostMissingTried, plan.Missing.Count); tries > 0; tries--)
        {
            if (plan.Missing.Draw(rng) is var order && plan.TripOf[order] == WorkingPlan.Nowhere)
            {
                plan.Retry(order);
            }
        }

        Arrange(plan.Pending);
        blinks.Begin();
        placement.Favourite = model.Types.Length > 1 && rng.Next(2) == 0 ? model.Types[rng.Next(model.Types.Length)] : null;
        return plan.Pending;
    }

    // Listed without a branch, which would go either way.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> TripsNear(int order)
    {
        var (neighbours, tripOf, tried, count) = (model.Neighbours[order], plan.TripOf, triedIn, 0);
        tried[WorkingPlan.Nowhere + 1] = insertion;
        foreach (var neighbour in neighbours.AsSpan(0, Math.Min(neighbours.Length, NeighboursTried)))
        {
            var trip = near[count] = tripOf[neighbour];
            count += tried[trip + 1] == insertion ? 0 : 1;
            tried[trip + 1] = insertion;
        }

        return near.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Try(WorkingTrip trip, int order)
    {
        if (triedIn[trip.Index + 1] != insertion)
        {
            triedIn[trip.Index + 1] = insertion;
            Price(trip, order);
        }
    }

    // Most trips are ruled out by their start, their load, or a line that has no time to spare.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Price(WorkingTrip trip, int order)
    {
        ref var ordered = ref model.Orders[order];
        if (trip.Vehicle is not { Type: var type } || trip.Now.Starts > ordered.Closes || model.Problem.IsBarred(order, type))
        {
            return;
        }

        // With pickups, the load depends on the gap.
        var (carried, load) = (trip.Itinerary.Load, trip.Itinerary.Load + ordered.Demand);
        var price = hasPickups ? 0 : PriceOfLoad(carried, load, type);
        if (model.HasAttachments)
        {
            price += plan.Prices.OfAttachments([order], type);
        }

        if (plan.Prices.SharesFixedCosts && trip.Itinerary.Time(type.Loading).Duration is var time)
        {
            price += plan.Prices.OfVehicles(
                0, model.FixedCostShare(load, time, type) - model.FixedCostShare(carried, time, type));
        }

        if (price < bestPrice && (plan.Production?.SoonestWith(trip, order) ?? 0) is var made and < PositiveInfinity)
        {
            Scan(trip, type, order, price, MaxNative(made, ordered.MadeFrom));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceOfLoad(LoadSegment carried, LoadSegment load, VehicleType type) => load.Fits(type.Capacity) ? 0
        : !mayOverload ? PositiveInfinity
        : plan.Prices.PerOverload * (model.Overload(load, type) - model.Overload(carried, type));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(WorkingTrip trip, VehicleType type, int order, double forTrip, double made)
    {
        var (problem, itinerary, backBy) = (model.Problem, trip.Itinerary, trip.After.Now.Needed.By);
        ref var stop = ref at[order];

        // Wherever the order goes, the trip waits until it is made and loaded, and may not leave before it would keep.
        var loading = itinerary.Loading + type.Loading;
        var ready = MaxNative(MaxNative(made, trip.Before.Now.Ends), itinerary.GoodsFrom);
        var leaves = MaxNative(trip.Now.Starts, ready + model.Orders[order].Loading) + loading;
        if (MaxNative(leaves, stop.StartFrom) > MinNative(itinerary.Road.StartBy, backBy - itinerary.Road.Duration))
        {
            return;
        }

        var gaps = itinerary.Gaps;
        var (index, end) = hasTimes ? itinerary.GapsBetween(stop.EndFrom, stop.StartBy, leaves, stop.Keeps) : (0, gaps.Length);
        if (index >= end)
        {
            return;
        }

        // Where the roads are the same both ways, all is read from the order's own row, which is in the cache.
        var row = problem.Row(order, ofTimes: model.IsMakespan);
        var (isSymmetric, factor, most) = (model.IsSymmetric, type.CostFactor - plan.Prices.Discount(type), bestPrice - forTrip);
        var leaving = isSymmetric ? model.Cost(order, gaps[index].From) : 0;
        for (; index < end; index++)
        {
            ref readonly var gap = ref gaps[index];
            var entering = isSymmetric ? leaving : model.Cost(gap.From, order);
            leaving = (uint)gap.To < (uint)row.Length ? row[gap.To] : model.Cost(order, gap.To);
            var price = factor * (entering + leaving - gap.Cost);
            if (price < most)
            {
                var pace = itinerary.Profile.Pace;
                var wayIn = problem.Service[gap.From]
                    + (pace * (isSymmetric ? problem.Driving(order, gap.From) : problem.Driving(gap.From, order)));
                var handover = stop.EndAfter(gap.Before.EndAfter(leaves) + wayIn);
                if (handover <= stop.StartBy && problem.Time(order, gap.To, pace) is var wayOut
                    && handover + wayOut <= MinNative(gap.After.StartBy, backBy - gap.After.Duration)
                    && (!hasFurtherRules
                        || (price += PriceOfRules(trip, type, new(order, index, wayIn, wayOut), handover, most - price)) < most)
                    && !blinks.Next())
                {
                    (bestPrice, bestTrip, bestGap, bestSupply, most) = (price + forTrip, trip, index, lastSupply, price);
                }
            }
        }
    }

    // The exact test of a trip with one more stop, against the trips before it and after it, and against production.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PriceOfRules(WorkingTrip trip, VehicleType type, in Insertion extra, double handover, double most)
    {
        var (problem, itinerary, order) = (model.Problem, trip.Itinerary, extra.Order);
        ref readonly var gap = ref itinerary.Gaps[extra.Gap];
        var overload = hasPickups ? PriceOfLoad(itinerary.Load, itinerary.LoadWith(order, extra.Gap), type) : 0;
        if (overload >= most || overload + plan.Times?.LeastPrice(
            trip.Vehicle!, order, extra.WayIn + extra.WayOut - gap.Time + model.Orders[order].Loading, handover) >= most)
        {
            return PositiveInfinity;
        }

        var road = gap.Before.Then(extra.WayIn, at[order]).Then(extra.WayOut, gap.After);
        var loading = itinerary.Loading + model.Orders[order].Loading + type.Loading;
        var time = model.Timer.Loaded(road, loading, MaxNative(itinerary.GoodsFrom, model.Orders[order].MadeFrom));
        if (time.StartFrom > time.StartBy)
        {
            return PositiveInfinity;
        }

        lastSupply = plan.Production?.SupplyWith(trip, extra, time, loading) ?? Supply.FromStock;
        var pace = itinerary.Profile.Pace;
        var use = !model.LimitsDuties ? default : itinerary.Use - DutyUse.OfLeg(problem, gap.From, gap.To, pace)
            + DutyUse.OfLeg(problem, gap.From, order, pace) + DutyUse.OfLeg(problem, order, gap.To, pace);
        var price = plan.PriceBetween(trip.Before, trip.After, time, lastSupply, use);
        return overload + (plan.Times is null || overload + price >= most ? price
            : plan.PriceOfDuty(trip.Before, trip.After, itinerary, extra, time, lastSupply, price, most - overload));
    }

    // At random, or first the largest, furthest, nearest, narrowest, earliest, latest or longest absent. The bounds of the draw
    // are their weights, which follow Christiaens and Vanden Berghe (2020). The last weighs more while orders are missing.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(Span<int> orders)
    {
        rng.Shuffle(orders);
        var rule = rng.Next(plan.Missing.Count > 0 ? 24 : 17);
        if (rule < 4)
        {
            return;
        }

        for (var i = 0; i < orders.Length; i++)
        {
            ref var order = ref model.Orders[orders[i]];
            keys[i] = rule switch
            {
                < 7 => -order.Demand[0],
                < 9 => -model.RoundTrips[orders[i]],
                < 10 => model.RoundTrips[orders[i]],
                < 12 => order.Closes - order.Opens,
                < 14 => order.Opens,
                < 16 => -order.Closes,
                _ => -plan.Prices.Absence(orders[i]),
            };
        }

        keys.AsSpan(0, orders.Length).Sort(orders);
    }
}
