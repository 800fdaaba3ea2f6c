using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>A working day as the methods see it. A road that does not exist is infinitely long and dear.</summary>
internal sealed class DayProblem : Roads
{
    // Sums of times may be out by this share of them.
    private const double Rounding = 1e-12;

    public DayProblem(Instance instance)
        : base(instance, noRoad: double.PositiveInfinity)
    {
        Orders =
            [.. instance.Plants.Select(_ => DayOrder.None), .. instance.Customers.Select(order => DayOrder.Of(order, instance))];
        Types = [.. instance.VehicleTypes.Select((type, index) => VehicleType.Of(type, index, Customers))];
        (AgeFrom, IsMakespan) = (DayOrder.AgeFromOf(instance), instance.Objective == Objective.Makespan);
        Batches = new(instance);
    }

    /// <summary>For proofs: it refuses no trip that the checker would pass.</summary>
    public TripTimer Timer => field ??= new(this, limit => Tolerance.Widen(limit) / (1 - Rounding));

    /// <summary>By place.</summary>
    public DayOrder[] Orders { get; }

    public VehicleType[] Types { get; }

    public BatchProblem Batches { get; }

    public FirstBatches FirstBatches => field ??= FirstBatches.Of(this);

    public BatchNeeds Needs => field ??= new(this);

    /// <inheritdoc cref="DayOrder.AgeFromOf"/>
    public AgeFrom AgeFrom { get; }

    public bool IsMakespan { get; }

    /// <summary>The soonest times of any schedule are sums and differences of these, and of the times on the roads.</summary>
    public IEnumerable<double> Times => Orders.SelectMany(order => order.Times).Concat(Types.SelectMany(type => type.Times))
        .Concat(Batches.Times);

    /// <summary>
    /// Whether <paramref name="time"/> is past <paramref name="limit"/> by more than any plan's rounding can be.
    /// </summary>
    public static bool Exceeds(double time, double limit) => time > limit && !Tolerance.Fits(time * (1 - Rounding), limit);

    /// <summary>How long an arc keeps a vehicle at work. A trip's own loading counts on its way home.</summary>
    public double Busy(VehicleType type, int from, int to) => DutyUse.OfLeg(this, from, to).TimeOn(type);

    /// <summary>The least age of an order at its departure, when loading takes so long.</summary>
    public double AgeAtDeparture(int order, double loading) => AgeFrom switch
    {
        AgeFrom.Departure => 0,
        AgeFrom.BatchEnd => loading,
        _ => Orders[order].Processing + loading,
    };

    /// <summary>No way to an order is shorter. Beyond a table's size the shortest paths are not worth their time.</summary>
    public double LeastWayTo(int order) => Customers <= 1_000 || IsMetric(Instance.TravelTimes) ? EarliestArrival[order] : 0;

    public LoadSegment LoadOf(ReadOnlySpan<int> stops)
    {
        var load = default(LoadSegment);
        foreach (var order in stops)
        {
            load += Orders[order].Demand;
        }

        return load;
    }

    /// <summary>The cost of the round trip, before any cost factor.</summary>
    public double TravelOf(int plant, ReadOnlySpan<int> stops)
    {
        var (cost, at) = (0.0, plant);
        foreach (var order in stops)
        {
            (cost, at) = (cost + Cost(at, order), order);
        }

        return cost + Cost(at, plant);
    }

    public IEnumerable<int> LeftOutOf(IReadOnlyList<DraftTrip> trips) => AllOrders.Except(trips.SelectMany(trip => trip.Stops));

    /// <summary>The orders that must be served, and that a draft leaves out.</summary>
    public string NameMissing(Draft draft) =>
        Prose.List([.. LeftOutOf(draft.Trips).Where(order => !Orders[order].IsOptional).Select(Id)]);

    /// <summary>Whether the trips keep to the capacities, to the counts of vehicles, and to what one duty may use.</summary>
    public bool FitsTheFleet(IReadOnlyList<DraftTrip> trips) =>
        trips.All(trip => LoadOf(trip.Stops).Fits(Types[trip.Type].Capacity))
        && trips.GroupBy(trip => Types[trip.Type]).All(ofType => ofType.GroupBy(trip => trip.Vehicle).ToList() is var duties
            && duties.Count <= ofType.Key.Count && duties.TrueForAll(duty => UseOf(duty).Fits(ofType.Key)));

    public DutyUse UseOf(IEnumerable<DraftTrip> duty) =>
        duty.Aggregate(default(DutyUse), (use, trip) => use + DutyUse.OfTrip(this, Types[trip.Type].Plant, trip.Stops));

    /// <summary>The score of some trips; <paramref name="makespan"/> counts only if it is the objective.</summary>
    public Score ScoreOf(IReadOnlyList<DraftTrip> trips, double makespan)
    {
        var vehicles = trips.DistinctBy(trip => (trip.Type, trip.Vehicle)).ToList();
        var travel = trips.Sum(trip => Types[trip.Type].CostFactor * TravelOf(Types[trip.Type].Plant, trip.Stops));
        var leftOut = LeftOutOf(trips).ToLookup(order => Orders[order].IsOptional);
        var cost =
            vehicles.Sum(trip => Types[trip.Type].FixedCost) + (leftOut[true].Sum(order => Orders[order].SkipCost) + travel);
        return new(leftOut[false].Count(), IsMakespan ? makespan : cost, vehicles.Count, travel);
    }

    /// <summary>The same with what its batches cost.</summary>
    public Score ScoreOf(Draft draft, double makespan) =>
        ScoreOf(draft.Trips, makespan).WithBatches(draft.Batches.Count, IsMakespan ? 0 : Batches.CostOf(draft.Batches));

    /// <summary>
    /// A day with products as its road sees it. Each of its plans is one of this, less the batches and their cost.
    /// </summary>
    public Instance WithoutLines()
    {
        var places = Instance.PlacesById();
        Customer Relaxed(Customer order, DayOrder seen) => order with
        {
            Items = [],
            Release = Math.Min(Limits.Magnitude, seen.Release),
            ShelfLife = double.IsFinite(seen.ShelfLife) ? Math.Max(0, seen.ShelfLife) : null,
        };

        return Instance.WithOrders(order => Relaxed(order, Orders[places[order.Id]])).WithShelfLife(null)
            .WithProduction(new([new()])).WithAgeFrom(AgeFrom.Departure);
    }

    /// <summary>What still has a meaning here of an earlier plan. It may now break any rule.</summary>
    public Draft DraftOf(Plan plan)
    {
        var (stops, names) = (StopsOf(plan), Instance.VehicleTypes.Select(type => type.Name).ToList());
        var trips = plan.Routes.Index().Where(entry => stops[entry.Index].Length > 0).OrderBy(entry => entry.Item.Departure)
            .Select(entry => new DraftTrip(
                Math.Max(0, names.IndexOf(entry.Item.VehicleType)), entry.Item.Vehicle ?? ~entry.Index, stops[entry.Index]));
        var made = plan.Routes.SelectMany(route => route.Stops).DistinctBy(stop => stop.Id).ToDictionary(stop => stop.Id);
        var lines = stops.SelectMany(route => route).Select(order => (Order: order, Stop: made[Instance.OrderAt(order).Id]))
            .OrderBy(entry => entry.Stop.ProductionStart).ToLookup(entry => entry.Stop.Line ?? 1, entry => entry.Order);
        return new([.. trips], [.. Enumerable.Range(1, Instance.Lines).Select(line => lines[line].ToArray())])
        {
            Batches = BatchProblem.BatchesOf(plan, Instance),
        };
    }
}
