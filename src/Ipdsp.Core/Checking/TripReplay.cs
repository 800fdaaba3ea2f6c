namespace Ipdsp.Core.Checking;

/// <summary>One route, loaded and driven: its roads, its load, and each order's release, window and age.</summary>
internal sealed class TripReplay
{
    private readonly Instance instance;
    private readonly Findings faults;
    private double driving;

    public TripReplay(Trip trip, Findings faults)
    {
        (instance, this.faults, Trip) = (faults.Instance, faults, trip);
        CheckNames();
        if (trip.Stops.Count > 0)
        {
            Drive();
            CheckLoad();
            CheckVehicle();
        }
    }

    public Trip Trip { get; }

    /// <summary>A break on the way home comes before it.</summary>
    public double Back { get; private set; }

    /// <summary>That of its late handovers.</summary>
    public double LateCost { get; private set; }

    public double TravelCost { get; private set; }

    /// <summary>That of its orders whose usual vehicle is another.</summary>
    public double ChangeCost { get; private set; }

    /// <summary>The latest time that it may have to wait for.</summary>
    public double LastOpening =>
        Trip.Stops.Select(stop => stop.Order.Windows.Select(window => window.From).Append(stop.Order.Release).Max())
            .Append(Trip.Type?.Shift?.From ?? 0).Append(Trip.Type?.Break?.Window?.From ?? 0).Max();

    /// <summary>All its making, loading, driving and serving.</summary>
    public double Work =>
        Trip.Loading + driving + (Trip.Break?.Duration ?? 0)
        + Trip.Stops.Sum(stop => stop.Jobs.Sum(job => job.Ready - job.Start) + stop.Order.ServiceTime);

    private Route Route => Trip.Route;

    private int Number => Trip.Number;

    private void CheckNames()
    {
        if (Trip.Type is null && Route is { Stops.Count: > 0, VehicleType: var name })
        {
            var choice = Spelling.Suggest(name ?? "", instance.VehicleTypes.Select(type => type.Name).OfType<string>());
            faults.Add(name is null
                ? $"Route {Number} names no vehicle type. {choice}"
                : $"Route {Number} names the vehicle type \"{name}\", which this instance does not have. {choice}");
        }

        faults.AddRange(Route.Stops.Select(stop => stop.Id).Except(Trip.Stops.Select(stop => stop.Order.Id))
            .Select(id => $"Route {Number} visits \"{id}\", who is not a customer of this instance."));
    }

    // Times are summed from the departure, where a late hour takes no decimals from them.
    private void Drive()
    {
        var (at, onTheRoad) = (Trip.Plant, 0.0);
        var batchEnd = Trip.JobsEnd;
        var mayWait = instance.IsWorkingDay || Route.Vehicle is not null;
        foreach (var (leg, stop) in Trip.Stops.Index())
        {
            onTheRoad = Rest(leg, onTheRoad, Take(at, stop.Place));
            if (mayWait && stop.Delivery.Arrival - Route.Departure is var stated && !Clock.NotAfter(stated, onTheRoad))
            {
                onTheRoad = stated;
            }

            if (double.IsFinite(onTheRoad))
            {
                CheckProduction(stop);
                CheckHandover(stop, Route.Departure + onTheRoad);
                CheckAges(stop, onTheRoad, batchEnd);
            }

            (at, onTheRoad) = (stop.Place, onTheRoad + stop.Order.ServiceTime);
        }

        onTheRoad = Rest(Trip.Stops.Count, onTheRoad, Take(at, Trip.Plant));
        Back = Route.Departure + (double.IsFinite(onTheRoad) ? onTheRoad : 0);
    }

    /// <returns>The soonest end of a leg, with the break if that lies on it.</returns>
    private double Rest(int leg, double begins, double takes)
    {
        if (Trip.Break is not { } rest || rest.Leg != leg)
        {
            return begins + takes;
        }

        if (double.IsFinite(begins) && !Clock.NotAfter(Route.Departure + begins, rest.Start))
        {
            var before = leg == 0 ? "the vehicle leaves" : $"the handover at \"{Trip.Stops[leg - 1].Order.Id}\" ends";
            faults.AddMoments(rest.Start, Route.Departure + begins, (start, free) =>
                $"Route {Number}: the break starts at {start}, before {before} at {free}.");
        }

        return Math.Max(begins + takes, rest.Start - Route.Departure) + rest.Duration;
    }

    /// <returns>The time that the leg takes.</returns>
    private double Take(int from, int to)
    {
        string Place(int place) => place == Trip.Plant ? "the plant" : $"\"{instance.OrderAt(place).Id}\"";
        if (!instance.HasRoad(from, to))
        {
            faults.Add($"Route {Number} drives from {Place(from)} to {Place(to)}, where there is no road.");
            return double.PositiveInfinity;
        }

        TravelCost += (Trip.Type?.CostFactor ?? 1) * instance.TravelCost(from, to);
        var time = instance.TravelTime(from, to) / (Trip.Type?.SpeedFactor ?? 1);
        driving += time;
        return time;
    }

    private void CheckProduction(TripStop stop)
    {
        var release = stop.Order.Release;
        var soonest = release > 0 ? "its release at" : instance.StartAt is null ? "time" : "the day starts at";
        var needs = Trip.Loading > 0 ? "loading starts" : "the vehicle leaves";
        foreach (var job in stop.Jobs)
        {
            var subject = job.Batch is { } batch ? $"comes from batch {batch.Id}, which is" : "is";
            if (double.IsNaN(job.Start))
            {
                faults.Add(Fault(stop, "has no productionStart"));
                continue;
            }

            if (job is { Duration: > 0, Line: { } number } && instance.Production.Lines.ElementAtOrDefault(number - 1) is { } line
                && instance.PlaceOfPlant(line.Plant) is var plant && plant != Trip.Plant && Trip.Type is not null
                && faults.JudgesTimes)
            {
                faults.Add(Fault(stop, $"{subject} made at the plant \"{instance.Plants[plant].Id}\", "
                    + $"but its vehicle loads at \"{instance.Plants[Trip.Plant].Id}\""));
            }

            if (!Clock.NotAfter(release, job.Start))
            {
                faults.AddMoments(job.Start, release, (started, limit) =>
                    Fault(stop, $"{subject} started at {started}, before {soonest} {limit}"));
            }

            if (!Clock.NotAfter(job.Ready, Trip.LoadingStart))
            {
                var state = job.Ready > job.End ? "through its cooling" : "finished";
                faults.AddMoments(job.Ready, Trip.LoadingStart, (ready, needed) =>
                    Fault(stop, $"{subject} not {state} until {ready}, but {needs} at {needed}"));
            }
        }

        if (stop.Jobs.Count == 0 && !Clock.NotAfter(release, Trip.LoadingStart))
        {
            faults.AddMoments(Trip.LoadingStart, release, (loaded, limit) =>
                Fault(stop, $"is loaded at {loaded}, before {soonest} {limit}"));
        }
    }

    private void CheckHandover(TripStop stop, double arrival)
    {
        var delivery = stop.Delivery;
        var after = Trip.Break is { } rest && rest.Leg < Trip.Stops.Count && Trip.Stops[rest.Leg] == stop
            ? ", after the break"
            : "";
        if (!Clock.Agree(delivery.Arrival, arrival))
        {
            faults.AddMoments(delivery.Arrival, arrival, (said, found) =>
                Fault(stop, $"is said to arrive at {said}, but arrives at {found}{after}"));
        }

        CheckWindows(stop, arrival);
    }

    private void CheckWindows(TripStop stop, double arrival)
    {
        var (order, windows) = (stop.Order, stop.Order.Windows);
        void Refuse(double limit, Func<string, string> but) => faults.AddMoments(
            arrival, limit, (handover, shown) => Fault(stop, $"is handed over at {handover}, but {but(shown)}"));

        var missed = windows.Count(window => !Clock.Keeps(arrival, window.Until, arrival));
        if (missed < windows.Count && !Clock.NotAfter(windows[missed].From, arrival))
        {
            Refuse(windows[missed].From, opens => $"its {(missed > 0 ? "next " : "")}window opens at {opens}");
        }
        else if (missed == windows.Count && !Clock.Keeps(arrival, order.LatestHandover, arrival))
        {
            Refuse(order.LatestHandover, closes => order.LateCost is not null ? $"its mostLate allows no later than {closes}"
                : $"its {(missed > 1 ? "last " : "")}window closes at {closes}");
        }

        LateCost += order.LateCost * order.Lateness(arrival) ?? 0;
    }

    private void CheckAges(TripStop stop, double onTheRoad, double batchEnd)
    {
        var (departure, stated) = (Route.Departure, stop.Delivery.Age);
        List<(string Verb, double From, double? Life)> parts = instance.HasProducts
            ? [.. stop.Goods.Select(goods => (
                $"gets \"{goods.Product.Name}\"{(goods.Job is { Batch.Id: var id } ? $" from batch {id}" : "")} when it is",
                goods.AgesFrom(instance.AgeFrom, departure),
                instance.ShelfLifeOf(stop.Order, goods.Product)))]
            : [("arrives", instance.AgeFrom switch
            {
                AgeFrom.Departure => departure,
                AgeFrom.BatchEnd => batchEnd,
                AgeFrom.ProductionEnd => stop.Jobs[0].End,
                _ => stop.Jobs[0].Start,
            }, instance.ShelfLifeOf(stop.Order))];
        var oldest = parts.Select(part => departure - part.From + onTheRoad).DefaultIfEmpty().Max();
        if (!double.IsNaN(stated) && !Clock.Agree(departure + stated, departure + oldest))
        {
            faults.AddDurations(
                stated, oldest, (said, found) => Fault(stop, $"is said to be {said} old on arrival, but is {found}"));
        }

        foreach (var (verb, from, life) in parts)
        {
            if (life is { } most && departure - from + onTheRoad is var age && !Clock.Keeps(age, most, departure))
            {
                faults.AddDurations(
                    age, most, (found, limit) => Fault(stop, $"{verb} {found} old, but the shelf life is {limit}"));
            }
        }
    }

    private void CheckLoad()
    {
        var loads = Trip.Stops.Any(stop => stop.Order.Pickup is not null) ? Trip.Loads().ToList() : [Trip.Load];
        foreach (var (measure, capacity) in (Trip.Type?.Capacity ?? []).Index())
        {
            if (loads.FindIndex(load => !Tolerance.Fits(load[measure], capacity)) is >= 0 and var leg)
            {
                var unit = instance.Measures > 1 ? $" in measure {measure + 1}" : "";
                var where = leg > 0 ? $" after the pickup at \"{Trip.Stops[leg - 1].Order.Id}\"" : "";
                var (carried, limit) = Figure.Apart(loads[leg][measure], capacity);
                faults.Add($"Route {Number} carries {carried}{unit}{where}, but the capacity is {limit}.");
            }
        }
    }

    private void CheckVehicle()
    {
        bool IsOther(VehicleId? wanted) =>
            wanted is not null && (Trip.Vehicle is null || instance.InFleet(wanted) != Trip.Vehicle);
        faults.AddRange(
            from stop in Trip.Stops
            from skill in stop.Order.Skills.Except(Trip.Type?.Skills ?? stop.Order.Skills)
            select Fault(stop, $"needs the skill \"{skill}\", which its vehicle does not have"));
        faults.AddRange(Trip.Stops.Where(stop => IsOther(stop.Order.Pin)).Select(
            stop => Fault(stop, $"is pinned to {Quote.Of(Names.Of(instance, stop.Order.Pin!))}, but goes with another vehicle")));
        ChangeCost = instance.ChangeCost * Trip.Stops.Count(stop => IsOther(stop.Order.Usual));
    }

    private string Fault(TripStop stop, string what) => $"Route {Number}: the order of \"{stop.Order.Id}\" {what}.";
}
