using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>A working day as the methods see it. A road that does not exist is infinitely long and dear.</summary>
internal sealed class DayProblem : Roads
{
    private const double Never = double.PositiveInfinity;

    public DayProblem(Instance instance)
        : base(instance, Never)
    {
        Orders =
        [
            new(default, 0, 0, Never, Never, 0, 0, 0),
            .. instance.Customers.Select(order => new DayOrder(
                LoadSegment.Of(order.Demand), order.ProcessingTime, order.Window?.From ?? 0, order.Window?.Until ?? Never,
                instance.ShelfLifeOf(order) ?? Never, order.Release, order.LoadingTime, order.SkipCost ?? Never)),
        ];
        Types =
        [
            .. instance.VehicleTypes.Select((type, index) => new VehicleType(
                index, LoadSegment.Of(type.Capacity.Select(Loosen)), type.FixedCost, type.CostFactor, AtMostAll(type.Count),
                AtMostAll(type.Trips), type.LoadingTime, type.Shift?.From ?? 0, type.Shift?.Until ?? Never,
                type.MaxDuration ?? Never) { Plant = type.Plant }),
        ];
        (AgeFrom, IsMakespan) = (instance.AgeFrom, instance.Objective == Objective.Makespan);

        int AtMostAll(int? count) => Math.Min(Customers, count ?? Customers);
    }

    /// <summary>By node.</summary>
    public DayOrder[] Orders { get; }

    public VehicleType[] Types { get; }

    public AgeFrom AgeFrom { get; }

    public bool IsMakespan { get; }

    /// <summary>The soonest times of any schedule are sums and differences of these, and of the times on the roads.</summary>
    public IEnumerable<double> Times => Orders.SelectMany(order => order.Times).Concat(Types.SelectMany(type => type.Times));

    /// <summary>
    /// Whether <paramref name="time"/> is past <paramref name="limit"/> by more than any plan's rounding can be.
    /// </summary>
    public static bool Exceeds(double time, double limit) => time > limit && !Tolerance.Fits(time * (1 - 1e-12), limit);

    /// <summary>How long an arc keeps a vehicle at work. A trip's own loading counts on its way home.</summary>
    public double Busy(VehicleType type, int from, int to) => Time(from, to) + (to == 0 ? type.Loading : Orders[to].Loading);

    /// <summary>The least age of an order at its departure, when loading takes so long.</summary>
    public double AgeAtDeparture(int node, double loading) => AgeFrom switch
    {
        AgeFrom.Departure => 0,
        AgeFrom.BatchEnd => loading,
        _ => Orders[node].Processing + loading,
    };

    public LoadSegment LoadOf(ReadOnlySpan<int> stops)
    {
        var load = default(LoadSegment);
        foreach (var node in stops)
        {
            load += Orders[node].Demand;
        }

        return load;
    }

    /// <summary>The cost of the round trip, before any cost factor.</summary>
    public double TravelOf(ReadOnlySpan<int> stops)
    {
        var (cost, at) = (0.0, 0);
        foreach (var node in stops)
        {
            (cost, at) = (cost + Cost(at, node), node);
        }

        return cost + Cost(at, 0);
    }

    public IEnumerable<int> LeftOutOf(IReadOnlyList<DraftTrip> trips) => AllOrders.Except(trips.SelectMany(trip => trip.Stops));

    /// <summary>The orders that must be served, and that a draft leaves out.</summary>
    public string NameMissing(Draft draft) =>
        Prose.List([.. LeftOutOf(draft.Trips).Where(order => !Orders[order].IsOptional).Select(Id)]);

    /// <summary>Whether the trips keep to the capacities and to the counts of vehicles and of trips.</summary>
    public bool FitsTheFleet(IReadOnlyList<DraftTrip> trips) =>
        trips.All(trip => LoadOf(trip.Stops).Fits(Types[trip.Type].Capacity))
        && trips.GroupBy(trip => Types[trip.Type]).All(ofType => ofType.CountBy(trip => trip.Vehicle).ToList() is var duties
            && duties.Count <= ofType.Key.Count && duties.TrueForAll(duty => duty.Value <= ofType.Key.Trips));

    /// <summary>The score of some trips; <paramref name="makespan"/> counts only if it is the objective.</summary>
    public Score ScoreOf(IReadOnlyList<DraftTrip> trips, double makespan)
    {
        var vehicles = trips.DistinctBy(trip => (trip.Type, trip.Vehicle)).ToList();
        var travel = trips.Sum(trip => Types[trip.Type].CostFactor * TravelOf(trip.Stops));
        var leftOut = LeftOutOf(trips).ToLookup(node => Orders[node].IsOptional);
        var cost = vehicles.Sum(trip => Types[trip.Type].FixedCost) + (leftOut[true].Sum(node => Orders[node].SkipCost) + travel);
        return new(leftOut[false].Count(), IsMakespan ? makespan : cost, vehicles.Count, travel);
    }

    /// <summary>What still has a meaning here of an earlier plan. It may now break any rule.</summary>
    public Draft DraftOf(Plan plan)
    {
        var (stops, names) = (StopsOf(plan), Instance.VehicleTypes.Select(type => type.Name).ToList());
        var trips = plan.Routes.Index().Where(entry => stops[entry.Index].Length > 0).OrderBy(entry => entry.Item.Departure)
            .Select(entry => new DraftTrip(
                Math.Max(0, names.IndexOf(entry.Item.VehicleType)), entry.Item.Vehicle ?? ~entry.Index, stops[entry.Index]));
        var made = plan.Routes.SelectMany(route => route.Stops).DistinctBy(stop => stop.Id).ToDictionary(stop => stop.Id);
        var lines = stops.SelectMany(route => route).Select(node => (Node: node, Stop: made[Instance.OrderAt(node).Id]))
            .OrderBy(entry => entry.Stop.ProductionStart).ToLookup(entry => entry.Stop.Line ?? 1, entry => entry.Node);
        return new([.. trips], [.. Enumerable.Range(1, Instance.Lines).Select(line => lines[line].ToArray())]);
    }

    /// <summary>
    /// A relaxation: no trip that begins with these stops, on a vehicle that is free from <paramref name="vehicleFree"/>, can
    /// hand over the last of them sooner. Infinite if a window or a shelf life is missed even so.
    /// </summary>
    public double SoonestHandover(ReadOnlySpan<int> stops, VehicleType type, double vehicleFree)
    {
        var (ready, loading, making) = (vehicleFree, type.Loading, 0.0);
        foreach (var node in stops)
        {
            ref var order = ref Orders[node];
            (ready, loading, making) =
                (Math.Max(ready, order.MadeFrom), loading + order.Loading, making + order.Processing);
        }

        var (clock, onTheRoad, at) = (Math.Max(ready, making / Instance.Lines) + loading, 0.0, 0);
        foreach (var node in stops)
        {
            (clock, onTheRoad, at) = (Math.Max(Orders[node].Opens, clock + Time(at, node)), onTheRoad + Time(at, node), node);
            if (Exceeds(clock, Orders[node].Closes) || Exceeds(AgeAtDeparture(node, loading) + onTheRoad, Orders[node].ShelfLife))
            {
                return Never;
            }
        }

        return clock;
    }
}
