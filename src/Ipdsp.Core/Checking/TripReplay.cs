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
        }
    }

    public Trip Trip { get; }

    public double Back { get; private set; }

    public double TravelCost { get; private set; }

    /// <summary>The latest time that it may have to wait for.</summary>
    public double LastOpening => Trip.Stops.Select(stop => Math.Max(stop.Order.Release, stop.Order.Window?.From ?? 0))
        .Append(Trip.Type?.Shift?.From ?? 0).Max();

    /// <summary>All its making, loading, driving and serving.</summary>
    public double Work =>
        Trip.Loading + driving + Trip.Stops.Sum(stop => stop.Jobs.Sum(job => job.Duration) + stop.Order.ServiceTime);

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
        var (at, onTheRoad, batchEnd) = (Trip.Plant, 0.0, Trip.Stops.SelectMany(stop => stop.Jobs).Max(job => job.End));
        var mayWait = instance.IsWorkingDay || Route.Vehicle is not null;
        foreach (var stop in Trip.Stops)
        {
            onTheRoad += Take(at, stop.Place);
            if (mayWait && stop.Delivery.Arrival - Route.Departure is var stated && !Clock.NotAfter(stated, onTheRoad))
            {
                onTheRoad = stated;
            }

            if (double.IsFinite(onTheRoad))
            {
                foreach (var job in stop.Jobs)
                {
                    CheckProduction(stop, job);
                }

                CheckHandover(stop, onTheRoad, instance.AgeFrom switch
                {
                    AgeFrom.Departure => Route.Departure,
                    AgeFrom.BatchEnd => batchEnd,
                    _ => stop.Jobs.Min(job => job.Start),
                });
            }

            (at, onTheRoad) = (stop.Place, onTheRoad + stop.Order.ServiceTime);
        }

        onTheRoad += Take(at, Trip.Plant);
        Back = Route.Departure + (double.IsFinite(onTheRoad) ? onTheRoad : 0);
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
        driving += instance.TravelTime(from, to);
        return instance.TravelTime(from, to);
    }

    private void CheckProduction(TripStop stop, Job job)
    {
        var (start, release) = (job.Start, stop.Order.Release);
        if (!Clock.NotAfter(release, start))
        {
            var what = release > 0 ? "its release at" : instance.StartAt is null ? "time" : "the day starts at";
            faults.AddMoments(start, release, (started, limit) => Fault(stop, $"is started at {started}, before {what} {limit}"));
        }

        if (!Clock.NotAfter(job.End, Trip.LoadingStart))
        {
            var what = Trip.Loading > 0 ? "loading starts" : "the vehicle leaves";
            faults.AddMoments(job.End, Trip.LoadingStart, (finished, needed) =>
                Fault(stop, $"is not finished until {finished}, but {what} at {needed}"));
        }
    }

    private void CheckHandover(TripStop stop, double onTheRoad, double agesFrom)
    {
        var (delivery, departure) = (stop.Delivery, Route.Departure);
        var (arrival, age) = (departure + onTheRoad, departure - agesFrom + onTheRoad);
        if (!Clock.Agree(delivery.Arrival, arrival))
        {
            faults.AddMoments(delivery.Arrival, arrival, (said, found) =>
                Fault(stop, $"is said to arrive at {said}, but arrives at {found}"));
        }

        if (stop.Order.Window is var (opens, closes))
        {
            var (isEarly, isLate) = (!Clock.NotAfter(opens, arrival), !Clock.Keeps(arrival, closes, arrival));
            if (isEarly || isLate)
            {
                faults.AddMoments(arrival, isEarly ? opens : closes, (handover, limit) =>
                    Fault(stop, $"is handed over at {handover}, but its window {(isEarly ? "opens" : "closes")} at {limit}"));
            }
        }

        if (!Clock.Agree(departure + delivery.Age, departure + age))
        {
            faults.AddDurations(delivery.Age, age, (said, found) =>
                Fault(stop, $"is said to be {said} old on arrival, but is {found}"));
        }

        if (instance.ShelfLifeOf(stop.Order) is { } shelfLife && !Clock.Keeps(age, shelfLife, departure))
        {
            faults.AddDurations(age, shelfLife, (found, limit) =>
                Fault(stop, $"arrives {found} old, but the shelf life is {limit}"));
        }
    }

    private void CheckLoad()
    {
        foreach (var (measure, (load, capacity)) in Trip.Load.Zip(Trip.Type?.Capacity ?? []).Index())
        {
            if (!Tolerance.Fits(load, capacity))
            {
                var unit = instance.Measures > 1 ? $" in measure {measure + 1}" : "";
                var (carried, limit) = Figure.Apart(load, capacity);
                faults.Add($"Route {Number} carries {carried}{unit}, but the capacity is {limit}.");
            }
        }
    }

    private string Fault(TripStop stop, string what) => $"Route {Number}: the order of \"{stop.Order.Id}\" {what}.";
}
