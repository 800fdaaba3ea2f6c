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
        (int Plant, double Pace) Driven(Fleet type) => (instance.PlaceOfPlant(type.Plant), TopSpeed / type.SpeedFactor);
        var profiles =
            instance.VehicleTypes.Select(Driven).Distinct().ToDictionary(key => key, key => new Profile(key.Plant, key.Pace));
        var kinds = instance.VehicleTypes.Select(type => (type.Plant, type.Skills)).Distinct().ToList();
        Types = [.. instance.VehicleTypes.Select((type, index) => VehicleType.Of(type, index, profiles[Driven(type)], Customers)
            with { Kind = UInt128.One << kinds.IndexOf((type.Plant, type.Skills)) })];
        Attachments = new(instance);
        Profiles = [.. profiles.Values];
        Pickups = Uses(Rules.Pickup) ? ByPlace(order => LoadSegment.Of(order.Pickup ?? 0)) : [];
        Lateness = Uses(Rules.LateCost)
            ? ByPlace(order => (order.Window?.Until ?? double.PositiveInfinity, order.LateCost ?? 0))
            : [];
        Barred = !Uses(Rules.Skills | Rules.Plants | Rules.Pins) ? [] : ByPlace(order => new Bar(
            Types.DistinctBy(type => type.Kind).Where(type => WhyBarred(order, type) is not null)
                .Aggregate(UInt128.Zero, (all, type) => all | type.Kind),
            order.Pin is null ? 0 : Attachments.TypeOf(order.Pin) is >= 0 and var index ? index + 1 : -1));
        (AgeFrom, IsMakespan) = (DayOrder.AgeFromOf(instance), instance.Objective == Objective.Makespan);
        Batches = new(instance);
    }

    /// <summary>For proofs: it refuses no trip that the checker would pass.</summary>
    public TripTimer Timer => field ??= new(this, limit => Tolerance.Widen(limit) / (1 - Rounding));

    /// <summary>By place.</summary>
    public DayOrder[] Orders { get; }

    public VehicleType[] Types { get; }

    public Profile[] Profiles { get; }

    /// <summary>By place. Like the next two, it is empty on a day without its rule.</summary>
    public LoadSegment[] Pickups { get; }

    /// <summary>By place: after when it is late, and what each unit of time then costs.</summary>
    public (double Due, double Rate)[] Lateness { get; }

    /// <summary>By place: the types that may not serve it.</summary>
    public Bar[] Barred { get; }

    public Attachments Attachments { get; }

    public BatchProblem Batches { get; }

    public FirstBatches FirstBatches => field ??= FirstBatches.Of(this);

    public BatchNeeds Needs => field ??= new(this);

    /// <inheritdoc cref="DayOrder.AgeFromOf"/>
    public AgeFrom AgeFrom { get; }

    public bool IsMakespan { get; }

    /// <summary>The soonest times of any schedule are sums and differences of these, and of the times on the roads.</summary>
    public IEnumerable<double> Times => Orders.SelectMany(order => order.Times).Concat(Types.SelectMany(type => type.Times))
        .Concat(Batches.Times).Concat(Instance.Customers.SelectMany(order => order.Windows, (_, window) => window.From));

    /// <summary>By this time every window, shift and release has begun, and all can go on without waiting.</summary>
    public double LongestWait =>
        AllOrders.Max(order => Instance.OrderAt(order).Windows.Select(window => window.From).Append(Orders[order].MadeFrom).Max())
        + Types.Max(type => Math.Max(type.From, type.Break?.Window?.From ?? 0))
        + Batches.Lines.Max(line => line.Shift?.From ?? 0);

    /// <summary>
    /// Whether <paramref name="time"/> is past <paramref name="limit"/> by more than any plan's rounding can be.
    /// </summary>
    public static bool Exceeds(double time, double limit) => time > limit && !Tolerance.Fits(time * (1 - Rounding), limit);

    /// <summary>How long an arc keeps a vehicle at work. A trip's own loading counts on its way home.</summary>
    public double Busy(VehicleType type, int from, int to) => DutyUse.OfLeg(this, from, to, type.Profile.Pace).TimeOn(type);

    /// <summary>The least age of an order at its departure, when loading takes so long.</summary>
    public double AgeAtDeparture(int order, double loading) => AgeFrom switch
    {
        AgeFrom.Departure => 0,
        AgeFrom.BatchEnd => loading,
        _ => Orders[order].Processing + loading,
    };

    /// <summary>No way to an order is shorter. Beyond a table's size the shortest paths are not worth their time.</summary>
    public double LeastWayTo(int order) => Customers <= 1_000 || IsMetric(Instance.TravelTimes) ? EarliestArrival[order] : 0;

    /// <summary>The most that is aboard on any leg.</summary>
    public LoadSegment LoadOf(ReadOnlySpan<int> stops)
    {
        var (most, collected) = (default(LoadSegment), default(LoadSegment));
        foreach (var order in stops)
        {
            most += Orders[order].Demand;
            most = Pickups.Length == 0 ? most : LoadSegment.Max(most, collected += Pickups[order]);
        }

        return most;
    }

    /// <summary>The types that may not serve some of these orders.</summary>
    public Bar BarredBy(ReadOnlySpan<int> stops)
    {
        var barred = default(Bar);
        foreach (var order in Barred.Length > 0 ? stops : [])
        {
            barred |= Barred[order];
        }

        return barred;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBarred(int order, VehicleType type) => Barred.Length > 0 && Barred[order].Excludes(type);

    /// <summary>Whether a vehicle of the type may serve some stops, and has the room on every leg.</summary>
    public bool Carries(VehicleType type, ReadOnlySpan<int> stops) =>
        LoadOf(stops).Fits(type.Capacity) && !BarredBy(stops).Excludes(type);

    /// <summary>Why a type may not serve an order, a pin apart, to follow the order's name; null if it may.</summary>
    public string? WhyBarred(Customer order, VehicleType type) =>
        order.Skills.FirstOrDefault(skill => !type.Fleet.Skills.Contains(skill)) is { } lacking
            ? $"needs the skill {Quote.Of(lacking)}, which the vehicle lacks"
            : FirstOrder > 1 && Instance.CannotMake(type.Plant, order) is { } what
            ? $"would be loaded at {Quote.Of(Instance.Plants[type.Plant].Id)}, where no line can make {what}"
            : null;

    /// <summary>That of the vehicle which could bring it soonest.</summary>
    public override int HomePlant(int order) => FirstOrder == 1 ? 0
        : Types.MinBy(type => (!Carries(type, [order]), Time(type.Plant, order, type.Profile.Pace)))!.Plant;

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

    /// <summary>
    /// Whether the trips keep to the capacities and skills, to the counts of vehicles, and to what one duty may use.
    /// </summary>
    public bool FitsTheFleet(IReadOnlyList<DraftTrip> trips) =>
        trips.All(trip => Carries(Types[trip.Type], trip.Stops))
        && trips.GroupBy(trip => Types[trip.Type]).All(ofType => ofType.GroupBy(trip => trip.Vehicle).ToList() is var duties
            && duties.Count <= ofType.Key.Count && duties.TrueForAll(duty => UseOf(duty).Fits(ofType.Key)));

    public DutyUse UseOf(IEnumerable<DraftTrip> duty) =>
        duty.Aggregate(default(DutyUse), (use, trip) => use + DutyUse.OfTrip(this, Types[trip.Type].Profile, trip.Stops));

    /// <summary>The score of some trips, with the makespan and what their times cost, as far as those are known.</summary>
    public Score ScoreOf(IReadOnlyList<DraftTrip> trips, double makespan = 0, double timeCost = 0)
    {
        var vehicles = trips.DistinctBy(trip => (trip.Type, trip.Vehicle)).ToList();
        var travel = trips.Sum(trip => Types[trip.Type].CostFactor * TravelOf(Types[trip.Type].Plant, trip.Stops));
        var leftOut = LeftOutOf(trips).ToLookup(order => Orders[order].IsOptional);
        var cost =
            vehicles.Sum(trip => Types[trip.Type].FixedCost) + (leftOut[true].Sum(order => Orders[order].SkipCost) + travel
                + trips.Sum(trip => Attachments.CostOf(trip.Stops, Types[trip.Type])));
        return new(leftOut[false].Count(), IsMakespan ? makespan : cost + timeCost, vehicles.Count, travel);
    }

    /// <summary>The same with what its batches cost.</summary>
    public Score ScoreOf(Draft draft) =>
        ScoreOf(draft.Trips).WithBatches(draft.Batches.Count, IsMakespan ? 0 : Batches.CostOf(draft.Batches));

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

    /// <summary>About the most that it can cost to serve one more order.</summary>
    public double DearestOrder()
    {
        var furthest = AllOrders.Select(order => RoundTrip(order, Cost)).Where(double.IsFinite).DefaultIfEmpty().Max();
        var dearest = Types.Max(type => type.FixedCost + (type.CostFactor * furthest)) + Instance.ChangeCost
            + (Batches.Costs.Max() * (Batches.Items + Needs.Fewest.Sum()) / Customers);
        var rate = Types.Select(type => type.DutyCost).Concat(Lateness.Select(late => late.Rate)).Max();
        return rate == 0 ? dearest
            : dearest + (rate * (LongestWait + AllOrders.Select(order => RoundTrip(order, Time)).Where(double.IsFinite).Sum()));
    }

    /// <summary>The day with orders that may be left out, though one more of them outweighs any cost.</summary>
    public Instance WithOptionalOrders() => Instance.WithOptionalOrders(Math.Min(
        Limits.Magnitude, 1 + Instance.Customers.Sum(order => order.SkipCost ?? 0) + (10 * Customers * DearestOrder())));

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
            Choices = TimingChoices.Of(Instance, plan),
        };
    }

    private T[] ByPlace<T>(Func<Customer, T> value)
        where T : struct => [.. new T[FirstOrder], .. Instance.Customers.Select(value)];
}
