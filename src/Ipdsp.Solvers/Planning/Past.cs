namespace Ipdsp.Solvers;

/// <summary>What an earlier plan has begun by now, and the vehicles and the lines that are out.</summary>
internal sealed class Past
{
    private readonly Dictionary<VehicleId, double> delays = [];

    /// <exception cref="InputException">An option is missing, or the plan does not go with the day and the time.</exception>
    public Past(Instance day, SolveOptions options)
    {
        var start = options.Start ?? throw new InputException("To plan again, give the earlier plan with --start.");
        (Day, Notation, WasWhole) = (day, Notation.Of(day), start.Fallback is null);
        Earlier = Numbered(start.Fallback ?? start);
        StatedNow = options.Now ?? Earlier.Now;
        RequireSameDay(options);
        Planned = new(day, Earlier with { Now = StatedNow });
        Downtimes = [.. Earlier.Downtimes.Select(
            downtime => downtime with { Vehicle = day.InFleet(downtime.Vehicle) ?? downtime.Vehicle })];
        if (Planned.Trips.FirstOrDefault(trip => HasBegun(trip) && day.InFleet(trip.Vehicle) is null) is { Route: var route })
        {
            throw Contradiction(
                $"{Quote.Of(Names.Of(day, new(route.VehicleType, route.Vehicle!.Value)))} was loaded before then, "
                + "but is not in today's fleet. Put it back in, and report it with --lose");
        }

        RequireOrders(start.Demands);
        foreach (var incident in options.Incidents)
        {
            Report(incident);
        }

        Duties = [.. Planned.Trips.Where(HasBegun).GroupBy(trip => trip.Vehicle!, (vehicle, trips) =>
            new BegunDuty(this, vehicle, [.. trips.OrderBy(trip => trip.Route.Departure)], delays.GetValueOrDefault(vehicle)))];

        // One that is still on its round may be back sooner than its next handover was to be, if stops are dropped. And with
        // fewer stops, a loading that is under way would seem to begin later. Either way its stops show the delay.
        var free = Duties.Where(duty => !duty.IsLost && (duty.Aboard.Count > 0 || !HasBegun(duty.Last.Route.Departure)))
            .ToDictionary(duty => duty.Vehicle, duty => HasBegun(duty.Last.Route.Departure) ? Math.Max(Now, duty.Free) : Now);
        Downtimes = Downtimes.ConvertAll(down => down.Vehicle is { } vehicle && free.TryGetValue(vehicle, out var time)
            ? down with { Until = Math.Min(down.Until, time) }
            : down);
    }

    public Instance Day { get; }

    public Notation Notation { get; }

    /// <summary>With a number for every vehicle.</summary>
    public Plan Earlier { get; }

    public PlannedDay Planned { get; }

    /// <summary>Whether the earlier plan claimed to keep every rule.</summary>
    public bool WasWhole { get; }

    /// <summary>Null where trips are only kept, and no time has passed.</summary>
    public double? StatedNow { get; }

    public double Now => StatedNow ?? 0;

    public List<Downtime> Downtimes { get; }

    public IReadOnlyList<BegunDuty> Duties { get; }

    /// <summary>What starts at the very moment has not begun.</summary>
    public bool HasBegun(double start) => start < Now - Tolerance.Of(Now);

    /// <summary>One that has lost all its orders before it left is as if it had never been.</summary>
    public bool HasBegun(Trip trip) =>
        HasBegun(trip.LoadingStart) && (trip.Stops.Count > 0 || (trip.Route.Stops.Count > 0 && HasBegun(trip.Route.Departure)));

    /// <summary>It starts nothing sooner. Infinite if it is lost.</summary>
    public double FreeFrom(VehicleId? vehicle = null, int? line = null) =>
        Downtimes.Where(downtime => downtime.Vehicle == vehicle && downtime.Line == line).Select(downtime => downtime.Until)
            .Append(Now).Max();

    /// <summary>When a job that has begun ends, which is later than planned if its line ran late meanwhile.</summary>
    public double EndOf(Job job) => Downtimes
        .Where(downtime => downtime.Line == job.Line && !downtime.IsLoss && job.Start < downtime.From && downtime.From < job.End)
        .Select(downtime => downtime.Until).Append(job.End).Max();

    /// <summary>A trip with only those of its stops whose jobs have begun, and perhaps one more.</summary>
    public Trip BegunPart(Trip trip, TripStop? stop) => trip with
    {
        Stops = [.. trip.Stops.Where(each => each == stop || each.Jobs.Any(job => job.Duration > 0 && HasBegun(job.Start)))],
        HasEarlierGoods = false,
    };

    public InputException Contradiction(string what) =>
        new($"The earlier plan does not go with today's orders at {Notation.Moment(Now)}: {what.TrimEnd('.')}.");

    public static Plan Numbered(Plan plan)
    {
        var taken = plan.Routes.Select(route => (route.VehicleType, route.Vehicle)).ToHashSet();
        return plan with
        {
            Routes = [.. plan.Routes.Where(route => route.Stops.Count > 0).Select(route => route with
            {
                Vehicle = route.Vehicle
                    ?? Enumerable.Range(1, int.MaxValue).First(number => taken.Add((route.VehicleType, number))),
            })],
        };
    }

    private void RequireSameDay(SolveOptions options)
    {
        List<string> ids = [.. Earlier.Routes.SelectMany(route => route.Stops, (_, stop) => stop.Id)];
        var known = ids.Concat(Earlier.Skipped).Intersect(Day.Customers.Select(order => order.Id)).Count();
        var fault = options.Now is null && options.Incidents.Count > 0 ? "--lose and --late need --now, to say from when."
            : Now is not (>= 0 and <= Limits.Magnitude) ? $"--now {Limits.AmountRule}."
            : Now < Earlier.Now ? $"The earlier plan was made at {Notation.Moment(Earlier.Now.Value)}, which is after "
                + $"{Notation.Moment(Now)}. Give that time or a later one."
            : ids.Count + Earlier.Skipped.Count == 0 ? "The earlier plan has no routes, so there is nothing to go on from."
            : 2 * known < Math.Min(ids.Count + Earlier.Skipped.Count, Day.Customers.Count)
                ? $"The earlier plan seems to be for another day: only {known} of its {ids.Count + Earlier.Skipped.Count} orders "
                    + "are among today's. For the rounds of another day, give --usual."
            : ids.CountBy(id => id).FirstOrDefault(visits => visits.Value > 1).Key is { } twice
                ? $"The earlier plan visits {Quote.Of(twice)} more than once."
            : Earlier.Batches.DistinctBy(batch => batch.Id).Count() < Earlier.Batches.Count
            ? "The earlier plan lists a batch twice."
            : !Day.HasProducts && Earlier.Routes.Any(route => route.Stops.Any(stop => double.IsNaN(stop.ProductionStart)))
                ? "The earlier plan is for a day with products, and today has none."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    private void RequireOrders(IReadOnlyDictionary<string, Load>? demands)
    {
        foreach (var (trip, stop) in Planned.Trips.SelectMany(trip => trip.Stops, (trip, stop) => (trip, stop)))
        {
            var (order, isMade) = (stop.Order, HasBegun(trip) || stop.Jobs.Any(job => job.Duration > 0 && HasBegun(job.Start)));
            if (isMade && demands?.GetValueOrDefault(order.Id) is { } old
                && old.Zip(order.Demand).Any(two => !Tolerance.Fits(two.Second, two.First)))
            {
                throw Contradiction(
                    $"{Quote.Of(order.Id)} has grown since it was begun. Enter the rest as an order with an id of its own");
            }

            if (!HasBegun(stop.Delivery.Arrival)
                && order.Details.Any(detail => detail.Key == Customer.DeliveredLabel && detail.Value == "yes"))
            {
                throw Contradiction($"{Quote.Of(order.Id)} is marked as delivered, but is planned for "
                    + $"{Notation.Moment(stop.Delivery.Arrival)}. Give a --now just after that, or take the mark off");
            }
        }
    }

    private void Report(Incident incident)
    {
        var (vehicle, line) = (Names.FindVehicle(Day.VehicleTypes, incident.Name), Names.FindLine(Day, incident.Name));
        if (vehicle is null == line is null)
        {
            var names = Names.OfFleet(Day.VehicleTypes)
                .Concat(Enumerable.Range(1, Day.Lines).Select(each => Names.OfLine(Day, each)));
            throw new InputException(
                line is not null ? $"Both a vehicle and a line are called {Quote.Of(incident.Name)}. Rename one."
                : $"There is no vehicle or line {Quote.Of(incident.Name)}. {Spelling.Suggest(incident.Name, names)}");
        }

        if (incident.Delay is not (null or (>= 0 and <= Limits.Magnitude)))
        {
            throw new InputException($"The delay of {Quote.Of(incident.Name)} {Limits.AmountRule}.");
        }

        // One that is still out stays out for that much longer.
        var earlier = Downtimes.FindIndex(
            downtime => downtime.Vehicle == vehicle && downtime.Line == line && downtime.Until > Now);
        var due = Math.Max(FreeFrom(vehicle, line), vehicle is null ? NextOf(line!.Value) : NextOf(vehicle));
        var until = due + incident.Delay ?? double.PositiveInfinity;
        if (earlier >= 0 && incident.Delay is not null)
        {
            Downtimes[earlier] = Downtimes[earlier] with { Until = until };
        }
        else if (!double.IsInfinity(due))
        {
            Downtimes.Add(new(Now, until) { Vehicle = vehicle, Line = line });
        }

        if (vehicle is not null)
        {
            delays[vehicle] = delays.GetValueOrDefault(vehicle) + (incident.Delay ?? 0);
        }
    }

    // What a delay puts off: the end of the job under way, or else the start of the next.
    private double NextOf(int line) => Planned.Jobs.FirstOrDefault(job => job.Line == line && EndOf(job) > Now) is { } next
        ? HasBegun(next.Start) ? EndOf(next) : next.Start
        : Now;

    // The same: the next handover, the return, or else the next loading.
    private double NextOf(VehicleId vehicle) => Planned.Trips.Where(trip => trip.Vehicle == vehicle && trip.Stops.Count > 0)
        .SelectMany(trip => !HasBegun(trip) ? [trip.LoadingStart] : trip.Route.Stops.Select(stop => stop.Arrival).Append(
            trip.Stops[^1].Delivery.Arrival + trip.Stops[^1].Order.ServiceTime
                + Day.TravelTime(trip.Stops[^1].Place, trip.Plant, trip.Type!)))
        .Where(time => !HasBegun(time) && double.IsFinite(time)).DefaultIfEmpty(Now).Min();
}
