namespace Ipdsp.Core.Scheduling;

/// <summary>
/// The rules of a day as bounds on the times of some trips. It starts with what merely takes time;
/// <see cref="AddLimits"/> and <see cref="AddLines"/> add what can leave no schedule. Loads and counts are not its concern.
/// </summary>
internal sealed class DayNetwork
{
    /// <param name="instance">The day.</param>
    /// <param name="drafts">The trips.</param>
    /// <param name="ownEvents">So many of the first events are left to the caller.</param>
    public DayNetwork(Instance instance, IReadOnlyList<DraftTrip> drafts, int ownEvents = 0)
    {
        Instance = instance;
        Trips = new TripEvents[drafts.Count];
        var (latest, events) = (new Dictionary<(int, int), TripEvents>(), ownEvents);
        for (var index = 0; index < drafts.Count; index++)
        {
            var (draft, type) = (drafts[index], instance.VehicleTypes[drafts[index].Type]);
            var loading = type.LoadingTime + draft.Stops.Sum(place => Order(place).LoadingTime);
            var previous = latest.GetValueOrDefault((draft.Type, draft.Vehicle));
            previous?.IsLast = false;
            Trips[index] = latest[(draft.Type, draft.Vehicle)] =
                new(index, draft, type, JobsOf(draft, index, events), loading,
                    previous)
                { Plant = instance.PlaceOfPlant(type.Plant) };
            events = Trips[index].Back + 1;
        }

        Duties = [.. Trips.GroupBy(trip => trip.First.Index)
            .Select(duty => new DutyEvents([.. duty], duty.First().Type.Break is null ? -1 : events++))];
        (Times, Origin) = (new TemporalNetwork(events + 1), events);
        Choices = new(this);
        Times.NotAfter(Origin, 0);
        Array.ForEach(Trips, AddTrip);
    }

    public Instance Instance { get; }

    public TripEvents[] Trips { get; }

    public DutyEvents[] Duties { get; }

    public TemporalNetwork Times { get; }

    /// <summary>Until they are made, an order's windows count as one, and no driver rests.</summary>
    public RoadChoices Choices { get; }

    /// <summary>An event at time 0. A deadline that is counted from it can be taken back.</summary>
    public int Origin { get; }

    /// <summary>The jobs that need a line.</summary>
    public IEnumerable<JobEvent> Jobs => Trips.SelectMany(trip => trip.Jobs).Where(job => job.Length > 0);

    public double Makespan => Trips.Length == 0 ? 0 : Trips.Max(trip => Times.Earliest[trip.Back]);

    private bool LacksRoad { get; set; }

    public Customer Order(int place) => Instance.OrderAt(place);

    /// <summary>Service and driving on the way to a stop, or past the last stop to the plant.</summary>
    public double Leg(TripEvents trip, int to)
    {
        var (stops, plant) = (trip.Draft.Stops, trip.Plant);
        var (from, next) = (to == 0 ? plant : stops[to - 1], to < stops.Length ? stops[to] : plant);
        LacksRoad |= !Instance.HasRoad(from, next);
        return Service(trip, to - 1) + (Instance.HasRoad(from, next) ? Instance.TravelTime(from, next, trip.Type) : 0);
    }

    /// <summary>How long a handover takes; 0 for the departure before the first.</summary>
    public double Service(TripEvents trip, int stop) => stop < 0 ? 0 : Order(trip.Draft.Stops[stop]).ServiceTime;

    /// <summary>The soonest that a door opens; 0 past the last stop.</summary>
    public double Opens(TripEvents trip, int stop) =>
        stop < trip.Draft.Stops.Length ? Choices.WindowOf(trip.Draft.Stops[stop])?.From ?? 0 : 0;

    /// <summary>The least time from a trip's departure to one of its handovers, or to its return.</summary>
    public double Ride(TripEvents trip, int until) =>
        Enumerable.Range(0, until - trip.Departure).Sum(stop => Leg(trip, stop));

    /// <summary>By the event of a job's start: at most how long before its trip leaves, if its orders are to keep.</summary>
    public double[] Leads()
    {
        var leads = new double[Times.Earliest.Length];
        Array.Fill(leads, double.PositiveInfinity);
        foreach (var limit in Limits(double.PositiveInfinity))
        {
            if (limit is { Order: not null, Origin: { } origin })
            {
                leads[origin] = Math.Min(leads[origin], limit.Most + limit.After - Ride(limit.Trip, limit.Event));
            }
        }

        return leads;
    }

    /// <summary>A stop's order ages from so long after this event.</summary>
    public (int Event, double After) AgesFrom(TripEvents trip, int stop) => Instance.AgeFrom switch
    {
        AgeFrom.Departure => (trip.Departure, 0),
        AgeFrom.BatchEnd => (trip.Jobs[0].Start, trip.Jobs[0].Length),
        AgeFrom.ProductionEnd => (trip.Jobs[stop].Start, trip.Jobs[stop].Length),
        _ => (trip.Jobs[stop].Start, 0),
    };

    /// <summary>Adds the closing times, the shelf lives, the shifts' ends and the longest duties.</summary>
    /// <returns>Whether there is still a schedule.</returns>
    public bool AddLimits(double backBy) => !LacksRoad && Limits(backBy).All(Add);

    /// <summary>Each limit on the trips' times, trip by trip.</summary>
    public IEnumerable<TimeLimit> Limits(double backBy)
    {
        foreach (var trip in Trips)
        {
            for (var stop = 0; stop < trip.Draft.Stops.Length; stop++)
            {
                var (order, (origin, after)) = (Order(trip.Draft.Stops[stop]), AgesFrom(trip, stop));
                if (order.Windows.Count > 0)
                {
                    yield return new(
                        trip, order, trip.Handover(stop), order.LatestHandover, "cannot be handed over before {0}, but "
                        + (order.LateCost is null ? "its window closes at {1}" : "its mostLate allows no later than {1}"));
                }

                if (!Instance.HasProducts && Instance.ShelfLifeOf(order) is { } life)
                {
                    yield return new(trip, order, trip.Handover(stop), life,
                        "arrives at least {0} old, but the shelf life is {1}", origin, after);
                }

                // Whichever batch an item comes from, it is at least so old as it leaves.
                foreach (var product in order.Items.Select(Instance.Production.ProductOf))
                {
                    var name =
                        product.Name.Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);
                    if (Instance.ShelfLifeOf(order, product) is { } keeps)
                    {
                        yield return new(trip, order, trip.Handover(stop), keeps,
                            $"gets \"{name}\" at least {{0}} old, but the shelf life is {{1}}", trip.Departure,
                            -product.LeastAgeOnLeaving(Instance.AgeFrom, trip.Loading));
                    }
                }
            }

            if (trip.IsLast)
            {
                yield return new(trip, null, trip.Back, Math.Min(backBy, trip.Type.Shift?.Until ?? backBy),
                    "cannot be back before {0}, but its shift ends at {1}");
            }

            if (trip.IsLast && trip.Type.MaxDuration is { } most)
            {
                yield return new(trip, null, trip.Back, most,
                    "is on duty for at least {0}, but its maxDuration is {1}", trip.First.Departure, -trip.First.Loading);
            }
        }
    }

    /// <returns>Whether there is still a schedule.</returns>
    public bool Add(TimeLimit limit) => limit.Origin is { } origin
        ? Times.Confine(origin, limit.Event, limit.Most, limit.After)
        : Times.NotAfter(limit.Event, limit.Most);

    /// <returns>Whether there is still a schedule.</returns>
    public bool AddLines(int[][] lines)
    {
        var jobs =
            Jobs.SelectMany(job => job.Orders, (job, place) => (place, job)).DistinctBy(entry => entry.place).ToDictionary();
        var sequences = lines.Select(line => line.Where(jobs.ContainsKey).Select(place => jobs[place]).Distinct().ToList())
            .ToList();

        // In the order of the trips, a delay has few later bounds to pass through.
        return sequences.SelectMany(line => line.Zip(line.Skip(1))).OrderBy(pair => pair.Second.Trip)
            .All(pair => Precede(pair.First, pair.Second))
            && sequences.Index().All(line => line.Item.TrueForAll(job => IsAtPlant(job, line.Index)))
            && sequences.Index().All(line => line.Item is not [var first, ..] || (KeepToShift(first, line.Index)
                && KeepToShift(line.Item[^1], line.Index)));
    }

    public bool IsAtPlant(JobEvent job, int line) =>
        Instance.PlaceOfPlant(Instance.Production.Lines[line].Plant) == Trips[job.Trip].Plant;

    /// <returns>Whether there is still a schedule.</returns>
    public bool KeepToShift(JobEvent job, int line) => Instance.Production.Lines[line].Shift is not var (from, until)
        || (Times.NotBefore(job.Start, from)
            && (double.IsInfinity(until) || Times.Confine(Origin, job.Start, until, -job.Length)));

    public bool Precede(JobEvent earlier, JobEvent later) => Times.Separate(earlier.Start, later.Start, earlier.Length);

    // Within a batch only the releases matter, and an order that takes no time can wait until its end.
    private JobEvent[] JobsOf(DraftTrip draft, int trip, int first) => Instance.AgeFrom == AgeFrom.BatchEnd
        ? [new JobEvent(first, draft.Stops.Sum(place => Order(place).ProcessingTime), trip,
            [.. draft.Stops.OrderBy(place => Order(place).ProcessingTime > 0 ? Order(place).Release : double.MaxValue)])]
        : [.. draft.Stops.Select((place, stop) => new JobEvent(first + stop, Order(place).ProcessingTime, trip, [place]))];

    private void AddTrip(TripEvents trip)
    {
        foreach (var job in trip.Jobs)
        {
            var madeBefore = 0.0;
            foreach (var place in job.Orders)
            {
                Times.NotBefore(job.Start, Order(place).Release - madeBefore);
                madeBefore += Order(place).ProcessingTime;
            }

            Times.Separate(job.Start, trip.Departure, job.Length + trip.Loading);
        }

        Times.NotBefore(trip.Departure, (trip.Type.Shift?.From ?? 0) + trip.Loading);
        if (trip.Previous is { } previous)
        {
            Times.Separate(previous.Back, trip.Departure, trip.Loading);
        }

        for (var stop = 0; stop <= trip.Draft.Stops.Length; stop++)
        {
            Times.Separate(trip.Handover(stop - 1), trip.Handover(stop), Leg(trip, stop));
            Times.NotBefore(trip.Handover(stop), Opens(trip, stop));
        }
    }
}
